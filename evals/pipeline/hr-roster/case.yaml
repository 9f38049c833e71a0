about: Birth dates with two-digit years lie in the past. A date of leaving is often N/A.
table: employees
files: [source.csv]
sources:
  employee_id: ["Emp #"]
  first_name: [Given Name]
  last_name: [Surname]
  birth_date: [DOB]
  hire_date: [Start Dt]
  termination_date: [Term Dt]
  manager: [Mgr]
  employment_type: [FT/PT]
answers:
  - { column: employment_type, value: FT, answer: full_time, ask: may }
  - { column: employment_type, value: PT, answer: part_time, ask: may }
