about: A JSON answer of an API, with its records under a key.
table: subscriptions
files: [source.json]
sources:
  subscription_id: [subId]
  customer_name: [custName]
  plan: [planCode]
  seat_count: [seats]
  monthly_revenue: [mrr]
  started_at: [startedAt]
  auto_renew: [autoRenew]
