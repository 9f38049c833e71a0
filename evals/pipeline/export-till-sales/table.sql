create table sales (
  sold_on date not null,
  receipt_id text not null,
  store text,
  cashier text,
  gross_sales numeric(12,2) not null,
  discount numeric(12,2),
  tax numeric(12,2),
  tip numeric(12,2),
  total numeric(12,2) not null,
  card_type text,
  customer_email text
);
