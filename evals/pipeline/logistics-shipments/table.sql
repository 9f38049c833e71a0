create table shipments (
  tracking_number text primary key,
  destination text not null,
  origin text not null,
  recipient text not null,
  package_count integer not null,
  weight_kg numeric(8,1),
  estimated_arrival date,
  shipped_on date not null
);
