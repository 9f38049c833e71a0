create table inventory (
  sku text not null,
  name text not null,
  barcode text,
  on_hand integer not null,
  reserved integer,
  cost_price numeric(12,2),
  sale_price numeric(12,2),
  supplier text,
  bin text,
  counted_on date
);
