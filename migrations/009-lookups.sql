-- What each key of a file stood for when a run looked it up, so that explain and undo do not go by the other table as it
-- is later. In chunks of [key, value] pairs. It expires with the file's raw input.
create table sluice.looked_up (
  file_id bigint not null,
  run_id text not null,
  column_name text not null,
  pairs json not null
);
create index on sluice.looked_up (file_id);
-- Compressing these takes longer than the lookup.
alter table sluice.looked_up alter pairs set storage external;
