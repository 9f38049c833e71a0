create table ad_days (
  day date not null,
  campaign_name text not null,
  impressions integer not null,
  clicks integer not null,
  click_through_rate numeric(6,4) check (click_through_rate between 0 and 1),
  spend numeric(12,2) not null,
  conversions integer
);
