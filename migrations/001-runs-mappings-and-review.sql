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
  -- It is for a table that one of the pipeline's routes leads to.
  is_branch boolean not null,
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
  finished_at timestamptz,
  undone_at timestamptz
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
  -- Its place in time, where that is not its id: a file that is taken up again keeps that of its first attempt.
  place bigint,
  -- Its raw input, held rows and undo data go then, unless a question is open.
  expires_at timestamptz not null,
  expired boolean not null default false,
  -- A later attempt took its place: its held rows and questions no longer count.
  superseded boolean not null default false
);
create index on sluice.files (run_id);
create index on sluice.files (hash);
create index on sluice.files (path);
create index on sluice.files (expires_at) where not expired;

-- One change to a table: a file's rows, all the files of a replace, or the removal of earlier loads.
create table sluice.writes (
  id bigint generated always as identity primary key,
  run_id text not null references sluice.runs,
  target regclass not null,
  -- Null for a removal.
  method json,
  -- The names and types of the columns in its journal. Null when it went straight in by COPY, and has none.
  columns json,
  -- The id of the subtransaction that wrote it, which is the xmin of its rows for as long as nothing touches them.
  -- It counts only while it is this row's own xmin too, which a dump and restore ends. So these rows are never updated.
  stamp text
);
create index on sluice.writes (run_id);

-- Undo data. A row that was changed or deleted is kept as text. One that was left in the table is known by a hash of
-- its values, a changed one at the same place in `after` as it has in `before`.
create table sluice.journal (
  write_id bigint not null,
  before text[],
  after bigint[]
);
alter table sluice.journal alter before set storage external, alter after set storage external;
create index on sluice.journal using brin (write_id);

-- The mark that commits with the rows. A regclass follows its table through a rename, and through a dump and restore.
create table sluice.loads (
  id bigint generated always as identity primary key,
  file_id bigint not null references sluice.files,
  run_id text not null references sluice.runs,
  target regclass not null,
  write_id bigint not null references sluice.writes,
  mapping_id bigint not null references sluice.mappings,
  -- A hash of the input and of how it was read and written, by which the same input is skipped.
  input text not null default '',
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
create index on sluice.loads (write_id);
create index on sluice.loads (target) where present;

-- The earlier loads that a write took out of the table, or brought back. Undoing it reverses these.
create table sluice.displaced (
  write_id bigint not null references sluice.writes,
  load_id bigint not null references sluice.loads,
  present boolean not null,
  primary key (write_id, load_id)
);

-- Every key that a write's files had, in chunks, also where the row was there already. An earlier file may not
-- overwrite these, nor an undo take them back.
create table sluice.written_keys (
  write_id bigint not null,
  file_id bigint not null,
  keys text[] not null,
  positions bigint[] not null
);
create index on sluice.written_keys (write_id);
alter table sluice.written_keys alter keys set storage external, alter positions set storage external;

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
  -- Set for one that nothing waits on, such as a proposed rule: the rows that it concerns.
  standing bigint,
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
