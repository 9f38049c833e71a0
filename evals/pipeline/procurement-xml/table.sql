create table purchase_lines (
  purchase_order text not null,
  supplier text not null,
  part_number text not null,
  quantity_ordered integer not null,
  quantity_received integer not null,
  unit_price numeric(10,4) not null,
  required_by date
);
