create table expenses (
  spent_on date not null,
  employee text not null,
  merchant text not null,
  amount numeric(12,2) not null,
  has_receipt boolean not null
);
