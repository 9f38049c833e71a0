create table deals (
  deal_id text primary key,
  account_name text not null,
  amount numeric(12,2) not null,
  probability_pct integer check (probability_pct between 0 and 100),
  status text not null check (status in ('open', 'won', 'lost')),
  close_date date not null,
  owner text
);
