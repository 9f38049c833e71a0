create table trips (
  traveller text not null,
  departure_date date not null,
  destination text not null,
  fare numeric(12,2) not null
);
