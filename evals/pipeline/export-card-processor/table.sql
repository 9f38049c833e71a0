create table payments (
  payment_id text not null,
  created_at timestamp not null,
  gross_amount numeric(12,2) not null,
  fee_amount numeric(12,2),
  net_amount numeric(12,2) not null,
  currency text not null,
  customer_email text,
  description text,
  refunded_at timestamp
);
