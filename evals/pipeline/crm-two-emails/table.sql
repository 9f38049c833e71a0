create table subscribers (
  name text not null,
  email text not null,
  signup_date date not null
);
