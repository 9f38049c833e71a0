create table transactions (
  booked_on date not null,
  description text not null,
  amount numeric(12,2) not null,
  counterparty text
);
