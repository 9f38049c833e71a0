create table invoices (
  number text not null,
  issued_on date not null,
  due_on date,
  customer text not null,
  customer_tax_id text,
  subtotal numeric(12,2) not null,
  tax numeric(12,2),
  total numeric(12,2) not null,
  payment_method text,
  paid_amount numeric(12,2)
);
