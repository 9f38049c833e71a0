create table orders (
  order_number text not null,
  customer_email text,
  ordered_at timestamp not null,
  shipped_at timestamp,
  total numeric(12,2) not null,
  tax_amount numeric(12,2),
  shipping_cost numeric(12,2),
  currency text,
  ship_city text,
  ship_postcode text,
  payment_status text,
  gift_message text
);
