create table appointments (
  appointment_date date not null,
  patient_email text not null,
  fee numeric(12,2) not null,
  attended boolean not null
);
