-- What a load's columns were like, and how that differed from its source's history. It commits with the rows.
create table sluice.profiles (
  load_id bigint primary key references sluice.loads,
  source_id bigint not null references sluice.sources,
  profile json not null,
  findings json not null
);
create index on sluice.profiles (source_id, load_id);

-- What has been alerted about and has not cleared since. A cause is a hash.
create table sluice.alert_causes (
  pipeline_id bigint not null references sluice.pipelines,
  -- The causes of one scope are judged together.
  scope text not null,
  cause text not null,
  primary key (pipeline_id, scope, cause)
);

-- Alerts that have not been delivered yet. The URL of a channel is a secret, and is never stored.
create table sluice.outbox (
  id bigint generated always as identity primary key,
  pipeline_id bigint not null references sluice.pipelines,
  run_id text references sluice.runs,
  channel text not null,
  body json not null,
  -- Put off while a process sends it, and for as long as the receiver asks.
  due_at timestamptz not null default now(),
  raised_at timestamptz not null default now()
);
create index on sluice.outbox (pipeline_id, channel, id);
