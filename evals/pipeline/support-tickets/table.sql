create table tickets (
  ticket_id bigint primary key,
  subject text not null,
  requester_email text not null,
  assigned_to text,
  priority text not null check (priority in ('low', 'medium', 'high', 'urgent')),
  opened_at timestamp not null,
  satisfaction_score integer
);
