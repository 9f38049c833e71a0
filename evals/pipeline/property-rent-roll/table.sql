create table leases (
  unit text not null,
  tenant_name text not null,
  start_date date not null,
  monthly_rent numeric(12,2) not null,
  deposit numeric(12,2) not null,
  parking_spaces integer
);
