create table store_sales (
  store_id text not null,
  sale_date date not null,
  transaction_count integer not null,
  net_sales numeric(12,2) not null
);
