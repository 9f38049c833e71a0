create table journal_entries (
  document_date date not null,
  document_number text,
  amount numeric(12,2) not null,
  currency text,
  account text not null,
  contra_account text,
  description text,
  cost_center text,
  tax_code text,
  posted_by text
);
