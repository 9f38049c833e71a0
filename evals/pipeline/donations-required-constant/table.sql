create table donations (
  donor_name text not null,
  donated_on date not null,
  amount numeric(12,2) not null,
  campaign text,
  currency char(3) not null
);
