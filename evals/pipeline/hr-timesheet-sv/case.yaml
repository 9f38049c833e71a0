about: A Swedish time report. A date and a time of day make one timestamp.
table: shifts
files: [source.csv]
sources:
  employee_id: ["Anst.nr"]
  employee_name: [Namn]
  started_at: [Datum, Starttid]
  hours: [Timmar]
  project: [Projekt]
