create table fuel_purchases (
  purchased_on date not null,
  driver_name text not null,
  litres numeric(6,2) not null,
  odometer integer,
  total_price numeric(8,2),
  vehicle_no text
);
