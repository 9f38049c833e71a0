about: Tickets with line breaks in their text, a twelve-hour clock, and an id beyond what a float holds.
table: tickets
files: [source.csv]
sources:
  ticket_id: [Ticket ID]
  subject: [Subj]
  requester_email: [Requester]
  assigned_to: [Assignee]
  priority: [Pri]
  opened_at: [Opened]
  satisfaction_score: [CSAT]
answers:
  - { column: priority, value: Med, answer: medium, ask: may }
