-- The journal knows a row by a hash of its text, and the text of a timestamptz depends on the session's zone.
alter table sluice.writes add time_zone text not null default current_setting('TimeZone');

-- An answer that a person has changed since. Rows that were loaded while it stood went by it.
create table sluice.former_answers (
  question_id bigint not null references sluice.questions on delete cascade,
  answer text not null,
  answered_by text not null,
  answered_at timestamptz not null,
  changed_at timestamptz not null default now()
);
create index on sluice.former_answers (question_id);
