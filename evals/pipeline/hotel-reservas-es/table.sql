create table bookings (
  booking_reference text primary key,
  guest_name text not null,
  check_in date not null,
  check_out date not null,
  room text,
  adults integer not null,
  total_price numeric(12,2) not null
);
