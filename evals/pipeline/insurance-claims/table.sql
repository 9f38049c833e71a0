create table claims (
  claim_number text primary key,
  policy_number text not null,
  policyholder text not null,
  reported_on date not null,
  incident_date date not null,
  paid_amount numeric(12,2) not null,
  claimed_amount numeric(12,2) not null
);
