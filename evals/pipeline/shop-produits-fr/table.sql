create table products (
  sku text primary key,
  name text not null,
  gross_price numeric(12,2) not null,
  net_price numeric(12,2) not null,
  stock_quantity integer not null,
  supplier text,
  is_active boolean not null
);
