create table stock (
  sku text not null,
  description text not null,
  warehouse text not null,
  quantity_on_hand integer not null,
  unit_cost numeric(12,2) not null,
  last_counted_on date
);
