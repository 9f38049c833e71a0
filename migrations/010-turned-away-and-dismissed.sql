-- A person rejected it in review, so it is passed over for as long as it stays in its pipeline's source.
alter table sluice.files add turned_away boolean not null default false;

-- A row that a person has given up on. Its released_by is -1, which is no load.
alter table sluice.held_rows add dismissed_by text, add dismissed_at timestamptz;
