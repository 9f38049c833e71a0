-- Users' text is kept as json, not jsonb or text, wherever it may hold a NUL.

create table sluice.pipelines (
  id bigint generated always as identity primary key,
  name text not null,
  target text not null,
  unique (name, target)
);

-- What a pipeline said when a file ran, so that any machine can take the file up again.
create table sluice.pipeline_versions (
  id bigint generated always as identity primary key,
  pipeline_id bigint not null references sluice.pipelines,
  hash text not null,
  body json not null,
  unique (pipeline_id, hash)
);

-- Layouts with nearly the same header are one source that drifted. They share answers and spellings.
create table sluice.sources (
  id bigint generated always as identity primary key,
  pipeline_id bigint not null references sluice.pipelines,
  -- By topic, each way in which its files have been spelled.
  shown json not null default '{}'
);

create table sluice.layouts (
  id bigint generated always as identity primary key,
  pipeline_id bigint not null references sluice.pipelines,
  source_id bigint not null references sluice.sources,
  number integer not null,
  fingerprint text not null,
  columns json not null,
  delimiter text,
  -- The mapping that last loaded a file, and a hash of the target and settings that it was settled for.
  mapping_id bigint,
  basis text,
  used_at timestamptz,
  -- An agent's proposal while it waits for review, so that answering costs no second call.
  proposal json,
  unique (pipeline_id, fingerprint),
  unique (pipeline_id, number)
);

create table sluice.mappings (
  id bigint generated always as identity primary key,
  layout_id bigint not null references sluice.layouts,
  version integer not null,
  body json not null,
  made_by text not null,
  approved_by text[] not null,
  changes json not null,
  created_at timestamptz not null default now(),
  unique (layout_id, version)
);

alter table sluice.layouts add foreign key (mapping_id) references sluice.mappings;

create table sluice.runs (
  id text primary key,
  number bigint generated always as identity unique,
  status text not null default 'running',
  report json,
  started_at timestamptz not null default now(),
  finished_at timestamptz
);

-- One attempt at one file.
create table sluice.files (
  id bigint generated always as identity primary key,
  run_id text not null references sluice.runs,
  pipeline_id bigint not null references sluice.pipelines,
  pipeline_version_id bigint not null references sluice.pipeline_versions,
  name text not null,
  path text,
  hash text not null,
  size bigint not null,
  part text not null,
  columns json not null,
  delimiter text,
  source_id bigint not null references sluice.sources,
  mapping_id bigint references sluice.mappings,
  status text not null default 'running',
  rows json,
  -- A later attempt took its place: its held rows and questions no longer count.
  superseded boolean not null default false
);
create index on sluice.files (run_id);
create index on sluice.files (hash);
create index on sluice.files (path);

-- The mark that commits with the rows. A regclass follows its table through a rename, and through a dump and restore.
create table sluice.loads (
  id bigint generated always as identity primary key,
  file_id bigint not null references sluice.files,
  run_id text not null references sluice.runs,
  target regclass not null,
  mapping_id bigint not null references sluice.mappings,
  -- A file's rows, or held rows of it that an answer released.
  kind text not null check (kind in ('file', 'release')),
  loaded bigint not null,
  -- The file's rows in all, and those at its start that the load which it continues had taken.
  file_rows bigint not null default 0,
  skipped_rows bigint not null default 0,
  continues bigint references sluice.loads,
  -- Hashes of a sample of its rows, by which a corrected copy is recognised.
  sketch json not null default '[]',
  -- False once its rows have left the table.
  present boolean not null default true,
  loaded_at timestamptz not null default now()
);
create index on sluice.loads (file_id);
create index on sluice.loads (target) where present;

-- No foreign key: checking it row by row would slow a file whose every row is held.
create table sluice.held_rows (
  file_id bigint not null,
  -- The row's place among the file's rows, from 0. Several may share a line.
  position bigint not null,
  line bigint not null,
  cells json not null,
  text json,
  reasons json not null,
  -- Of the questions that it waits on.
  causes text[] not null,
  released_by bigint,
  primary key (file_id, position)
);

create table sluice.questions (
  id bigint generated always as identity primary key,
  source_id bigint not null references sluice.sources,
  cause text not null,
  body json not null,
  status text not null default 'open' check (status in ('open', 'answered', 'rejected')),
  answer text,
  answered_by text,
  answered_at timestamptz,
  asked_at timestamptz not null default now()
);
create unique index on sluice.questions (source_id, md5(cause));

-- A row goes once the answer has been acted on, so that a crash in between strands nothing.
create table sluice.waits (
  question_id bigint not null references sluice.questions,
  file_id bigint not null references sluice.files,
  rows bigint not null,
  primary key (question_id, file_id)
);
create index on sluice.waits (file_id);

-- The bytes of files that wait, in compressed parts.
create table sluice.waiting_bytes (
  hash text not null,
  part integer not null,
  bytes bytea not null,
  primary key (hash, part)
);

-- The tables that Sluice created, and alone may alter.
create table sluice.own_tables (
  target regclass primary key,
  evolves boolean not null,
  untyped text[] not null
);
