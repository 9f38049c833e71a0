create table invoices (
  invoice_number text not null,
  invoice_date date not null,
  due_date date,
  customer_name text not null,
  total_amount numeric(12,2) not null,
  amount_due numeric(12,2),
  payment_terms text,
  notes text,
  paid_on date
);
