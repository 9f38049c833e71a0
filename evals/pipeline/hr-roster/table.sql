create table employees (
  employee_id integer primary key,
  first_name text not null,
  last_name text not null,
  birth_date date not null,
  hire_date date not null,
  termination_date date,
  manager text,
  employment_type text not null check (employment_type in ('full_time', 'part_time'))
);
