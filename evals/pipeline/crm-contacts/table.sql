create table contacts (
  contact_id bigint primary key,
  full_name text not null,
  email text not null,
  phone text,
  company text,
  created_on date not null
);
