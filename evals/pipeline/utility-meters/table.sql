create table readings (
  meter_serial text not null,
  read_on date not null,
  previous_reading integer not null,
  current_reading integer not null,
  is_estimated boolean not null
);
