create table deliveries (
  consignment_id text primary key,
  delivery_date date not null,
  status text not null check (status in ('in_transit', 'delivered', 'returned'))
);
