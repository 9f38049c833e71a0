create table deals (
  deal_id text not null,
  deal_name text not null,
  company text,
  sales_rep text,
  stage text,
  value numeric(12,2),
  expected_close date,
  created_on date,
  source text,
  lost_reason text
);
