-- A label is remembered under a hash of its pipeline, column and set of labels, so other labels start afresh.
-- No foreign key: a label that was paid for in a dry run is kept, though its pipeline is not.
create table sluice.labels (
  label_set text not null,
  text_hash text not null,
  label text,
  confidence float8 not null,
  -- builtin, a model, or review.
  made_by text not null,
  -- False for a guess that the next run should make again, as it may know more.
  settled boolean not null,
  -- Kept only where a person gave the label, to serve as an example.
  text json,
  -- Set where a person checked a confident label: whether it was right.
  was_right boolean,
  labelled_at timestamptz not null default clock_timestamp(),
  primary key (label_set, text_hash)
);
create index on sluice.labels (label_set) where made_by = 'review';
