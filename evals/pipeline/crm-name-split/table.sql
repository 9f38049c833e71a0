create table members (
  member_id integer primary key,
  last_name text not null,
  first_name text not null,
  joined_on date not null,
  country_code char(2) not null
);
