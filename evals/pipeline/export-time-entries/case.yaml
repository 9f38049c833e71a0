about: A time tracker's entries, with a billable amount beside a cost.
table: time_entries
files: [source.csv]
sources:
  worked_on: ["Date"]
  customer: ["Client"]
  project: ["Project"]
  activity: ["Task"]
  comment: ["Notes"]
  hours: ["Hours"]
  employee_name: ["Employee"]
  hourly_rate: ["Billable Rate"]
  billed_amount: ["Billable Amount"]
