create table contacts (
  contact_id bigint not null,
  first_name text,
  last_name text,
  email text not null,
  phone text,
  employer text,
  position text,
  account_manager text,
  created_at timestamp,
  last_contacted_at timestamp,
  country text,
  birthday date
);
