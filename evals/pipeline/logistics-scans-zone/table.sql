create table scans (
  barcode text not null,
  depot text not null,
  scanned_at timestamptz not null,
  event text not null
);
