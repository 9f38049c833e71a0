create table sales (
  sale_id integer primary key,
  sale_date date not null,
  amount numeric(12,2) not null
);
