-- Input on its way to a worker, in compressed parts. It goes when its run ends, or after a day if no job has it.
create table sluice.uploads (
  id text primary key,
  name text not null,
  -- Null until the last part is in.
  hash text,
  size bigint,
  is_draft boolean not null,
  created_at timestamptz not null default now()
);

create table sluice.upload_parts (
  upload_id text not null references sluice.uploads on delete cascade,
  part integer not null,
  bytes bytea not null,
  primary key (upload_id, part)
);
alter table sluice.upload_parts alter bytes set storage external;

-- A run that was queued. graphile-worker, in schema sluice_queue, says when a pipeline's oldest is taken, and by whom.
create table sluice.jobs (
  run_id text primary key references sluice.runs,
  number bigint generated always as identity unique,
  pipeline_id bigint not null references sluice.pipelines,
  pipeline_version_id bigint not null references sluice.pipeline_versions,
  origin text not null check (origin in ('upload', 'push', 'draft', 'drop')),
  -- Each with its name, path, hash, size and upload.
  files json not null,
  uploads text[] not null,
  -- Given while onboarding, and recorded when the file's source is known.
  answers json not null,
  idempotency_key text,
  attempts integer not null default 0,
  -- Why it failed as a whole.
  error json,
  done boolean not null default false,
  -- A process that has the pipeline's file, and so its alert URLs, has looked at the result.
  judged boolean not null default false,
  unique (pipeline_id, idempotency_key)
);
create index on sluice.jobs (pipeline_id, number) where not done;
create index on sluice.jobs (pipeline_id, number) where not judged;

-- A queued run's progress. It quotes no cell.
create table sluice.run_events (
  run_id text not null references sluice.runs,
  id bigint generated always as identity,
  body json not null,
  primary key (run_id, id)
);

-- The content that was last taken from each path of a drop folder.
create table sluice.drops (
  pipeline_id bigint not null references sluice.pipelines,
  path text not null,
  hash text not null,
  run_id text not null references sluice.runs,
  primary key (pipeline_id, path)
);

create table sluice.watches (
  pipeline_id bigint primary key references sluice.pipelines,
  -- When its schedule was last served.
  scheduled_at timestamptz not null default now(),
  -- Of runs from its folder, in a row.
  failures integer not null default 0,
  paused_at timestamptz,
  reason text
);

-- The id is a keyed hash of the cookie, so neither that nor the token can be read here.
create table sluice.sessions (
  id text primary key,
  name text not null,
  expires_at timestamptz not null
);

alter table sluice.held_rows add cells_as_read json, add edited_by text, add edited_at timestamptz;
