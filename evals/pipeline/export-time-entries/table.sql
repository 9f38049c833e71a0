create table time_entries (
  worked_on date not null,
  employee_name text not null,
  customer text,
  project text,
  activity text,
  hours numeric(12,2) not null,
  hourly_rate numeric(12,2),
  billed_amount numeric(12,2),
  comment text,
  approved_by text
);
