create table payslips (
  employee_id text not null,
  employee_name text not null,
  department text,
  pay_date date not null,
  period_end date,
  hours_worked numeric(12,2),
  overtime_hours numeric(12,2),
  gross_pay numeric(12,2) not null,
  net_pay numeric(12,2) not null,
  federal_tax numeric(12,2),
  bonus numeric(12,2)
);
