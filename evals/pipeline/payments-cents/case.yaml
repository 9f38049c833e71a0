about: A payment provider gives cents and epoch seconds. The table keeps dollars.
table: payments
files: [source.csv]
sources:
  payment_id: [id]
  amount: [amount_cents]
  fee: [fee_cents]
  currency: [currency]
  created_at: [created]
  customer_email: [receipt_email]
