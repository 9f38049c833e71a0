create table shifts (
  employee_id integer not null,
  employee_name text not null,
  started_at timestamp not null,
  hours numeric(4,1) not null,
  project text
);
