create table invoices (
  invoice_number text primary key,
  issue_date date not null,
  due_date date not null,
  customer_name text not null,
  net_amount numeric(12,2) not null,
  tax_amount numeric(12,2) not null,
  total_amount numeric(12,2) not null,
  is_paid boolean not null
);
