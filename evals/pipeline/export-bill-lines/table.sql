create table bill_lines (
  supplier_name text not null,
  bill_number text not null,
  bill_date date not null,
  due_on date,
  description text,
  quantity integer,
  unit_price numeric(12,2),
  line_total numeric(12,2) not null,
  vat numeric(12,2),
  gl_account text,
  currency text,
  approved_by text
);
