create table journal_lines (
  entry_number text not null,
  posted_on date not null,
  account_code text not null,
  description text,
  amount numeric(12,2) not null
);
