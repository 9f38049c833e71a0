create table invoices (
  invoice_number text primary key,
  supplier_name text not null,
  invoice_date date not null,
  due_date date not null,
  paid_on date,
  amount numeric(12,2) not null,
  currency char(3)
);
