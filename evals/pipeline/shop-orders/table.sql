create table orders (
  order_number text primary key,
  email text not null,
  ordered_at timestamptz not null,
  shipping_cost numeric(12,2) not null,
  total_amount numeric(12,2) not null,
  payment_status text not null check (payment_status in ('paid', 'pending', 'refunded')),
  postal_code text
);
