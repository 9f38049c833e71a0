create table customers (
  customer_number text primary key,
  first_name text not null,
  last_name text not null,
  street text,
  postal_code text,
  city text,
  birth_date date,
  newsletter boolean not null
);
