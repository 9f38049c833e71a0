-- What a pipeline knows of a document, by the hash of its content. The text is kept so that a scan is read once, and so
-- that any machine can show it for review. It goes when the document's files expire.
create table sluice.documents (
  id bigint generated always as identity primary key,
  pipeline text not null,
  hash text not null,
  text json,
  saved_at timestamptz not null default now(),
  -- Which type it is, who said so and how surely.
  sorting json not null,
  -- Set once a person has named its type: the start of its text, as an example for the classify agent.
  example json,
  -- An email's, by name, hash and size, so that a later run need not open it.
  attachments json not null,
  unique (pipeline, hash)
);
create index on sluice.documents (hash) where text is not null;

-- Never changed: a correction is a further row.
create table sluice.extractions (
  id bigint generated always as identity primary key,
  document_id bigint not null references sluice.documents,
  type text not null,
  -- A hash of the type's settings.
  basis text not null,
  reading json not null,
  made_by text not null,
  template_id bigint,
  -- A model has had its tries, so none is paid for again.
  settled boolean not null,
  reviewed_by text,
  made_at timestamptz not null default now()
);
create index on sluice.extractions (document_id);

-- Commits with the rows.
create table sluice.document_files (
  file_id bigint primary key references sluice.files,
  extraction_id bigint references sluice.extractions on delete set null,
  -- The write that removed the items which this document's took the place of.
  cleared bigint references sluice.writes
);
create index on sluice.document_files (extraction_id);

create table sluice.templates (
  id bigint generated always as identity primary key,
  pipeline text not null,
  body json not null,
  -- It was learnt in review, or one of its documents has been queued for a spot check.
  checked boolean not null,
  -- A person has corrected what it gave.
  retired boolean not null default false,
  learnt_at timestamptz not null default now()
);
create index on sluice.templates (pipeline);

-- For the table of a type of document, or of its items: the version of the pipeline as a whole.
alter table sluice.pipeline_versions add trunk_id bigint references sluice.pipeline_versions;
