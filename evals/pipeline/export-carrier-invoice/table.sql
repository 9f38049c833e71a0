create table shipments (
  tracking_number text not null,
  shipped_on date not null,
  delivered_on date,
  service_level text,
  recipient_name text,
  destination_city text,
  destination_zip text,
  origin_city text,
  actual_weight numeric(12,2),
  packages integer,
  cost numeric(12,2) not null,
  insured_value numeric(12,2)
);
