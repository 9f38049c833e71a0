create table budgets (
  cost_center text not null,
  owner text,
  fiscal_year integer not null,
  budget numeric(14,2) not null
);
