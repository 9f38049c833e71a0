create table order_items (
  order_id text not null,
  ordered_at timestamp not null,
  customer_name text,
  sku text not null,
  title text,
  qty integer not null,
  line_amount numeric(12,2) not null,
  shipping numeric(12,2),
  ship_to_city text,
  delivered_on date
);
