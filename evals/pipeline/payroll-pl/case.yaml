about: Polish pay with spaces in the amounts, in Windows-1250.
table: payslips
files: [source.csv]
sources:
  employee_id: [Nr pracownika]
  employee_name: [Imię, Nazwisko]
  department: [Dział]
  pay_date: [Data wypłaty]
  gross_pay: [Brutto]
  net_pay: [Netto]
