create table payables (
  supplier_id text not null,
  supplier_name text,
  invoice_number text not null,
  invoice_date date not null,
  posted_on date,
  due_date date,
  amount numeric(12,2) not null,
  currency text,
  paid_on date
);
