create table payments (
  payment_id text primary key,
  amount numeric(12,2) not null,
  fee numeric(12,2) not null,
  currency char(3) not null,
  created_at timestamptz not null,
  customer_email text
);
