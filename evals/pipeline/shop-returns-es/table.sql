create table returns (
  order_id text not null,
  returned_on date not null,
  customer_name text not null,
  quantity integer not null,
  refund_amount numeric(12,2) not null,
  reason text,
  warehouse text
);
