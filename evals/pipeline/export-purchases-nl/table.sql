create table purchase_orders (
  po_number text not null,
  vendor text not null,
  order_date date not null,
  delivery_date date,
  sku text,
  product_name text,
  quantity integer not null,
  net_amount numeric(12,2) not null,
  vat_amount numeric(12,2),
  gross_amount numeric(12,2),
  buyer text,
  discount numeric(12,2)
);
