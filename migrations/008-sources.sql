-- A batch is what a source of records gave in one run. It is a file like any other, so its watermark counts exactly
-- while its load is present: from the commit of its rows, until they are undone or the table is emptied.
alter table sluice.files
  -- A hash of where the records come from: the server, the table or query, and the cursor.
  add feed text,
  -- The place of the batch whose watermark it was read from, or 0. Null when it has no watermark.
  add follows bigint,
  add watermark json;
create index on sluice.files (pipeline_id, (coalesce(place, id))) where feed is not null;

-- What each remote file held when it was last downloaded.
create table sluice.remote_files (
  pipeline_id bigint not null references sluice.pipelines,
  address text not null,
  version text not null,
  hash text not null,
  size bigint not null
);
create unique index on sluice.remote_files (pipeline_id, md5(address));

-- A run may fail before it has a file, and still stop the pipelines that come after its own.
alter table sluice.runs add pipeline_id bigint references sluice.pipelines;
create index on sluice.runs (pipeline_id, number);

-- The pipeline's command has succeeded since this load.
alter table sluice.loads add command_ran boolean not null default false;

-- The service runs a remote source itself. Its job is only a record, and is done from the start.
alter table sluice.jobs drop constraint jobs_origin_check,
  add check (origin in ('upload', 'push', 'draft', 'drop', 'source'));
