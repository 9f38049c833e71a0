create table parcels (
  parcel_id text primary key,
  carrier text not null,
  weight_kg numeric(8,3) not null,
  postal_code text,
  signature_required boolean not null
);
