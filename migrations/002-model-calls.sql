-- The ledger. Unknown usage or price is null, never 0.
create table sluice.model_calls (
  id bigint generated always as identity primary key,
  -- Null for an agent that ran alone, as in `map` and `onboard`.
  run_id text references sluice.runs,
  pipeline text,
  stage text not null,
  agent text not null,
  model text not null,
  prompt_version text not null,
  latency_ms integer not null,
  input_tokens bigint,
  output_tokens bigint,
  cache_read_tokens bigint,
  cache_write_tokens bigint,
  usd numeric,
  outcome text not null,
  request json,
  response json,
  called_at timestamptz not null default now()
);
create index on sluice.model_calls (run_id);

-- Results that passed their trial, by a hash of all that the model was given.
create table sluice.model_results (
  key text primary key,
  result json not null,
  created_at timestamptz not null default now()
);
