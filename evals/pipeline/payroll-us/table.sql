create table payslips (
  employee_id text not null,
  employee_name text not null,
  department text,
  pay_date date not null,
  hours numeric(6,2),
  gross_pay numeric(12,2) not null,
  tax_withheld numeric(12,2) not null,
  net_pay numeric(12,2) not null
);
