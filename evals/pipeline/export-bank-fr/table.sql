create table bank_transactions (
  booked_on date not null,
  value_date date,
  description text not null,
  counterparty text,
  amount numeric(12,2) not null,
  balance numeric(12,2),
  category text,
  reference text,
  counterparty_iban text
);
