create table order_lines (
  order_number text not null,
  order_date date not null,
  customer text not null,
  product text not null,
  quantity integer not null,
  unit_price numeric(12,2) not null
);
