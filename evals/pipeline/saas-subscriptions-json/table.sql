create table subscriptions (
  subscription_id text primary key,
  customer_name text not null,
  plan text not null,
  seat_count integer not null,
  monthly_revenue numeric(12,2) not null,
  started_at timestamptz not null,
  auto_renew boolean not null
);
