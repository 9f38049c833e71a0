create table receipts (
  receipt_number text primary key,
  sale_date date not null,
  product_name text not null,
  quantity integer not null,
  amount integer not null
);
