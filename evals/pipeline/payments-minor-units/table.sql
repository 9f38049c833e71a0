create table payouts (
  reference text primary key,
  payee text not null,
  amount numeric(12,2) not null,
  settled_on date not null
);
