create table sales (
  order_id text primary key,
  customer_name text not null,
  customer_email text,
  sku text not null,
  quantity integer not null,
  unit_price numeric(12,2) not null,
  purchased_at timestamptz not null
);
