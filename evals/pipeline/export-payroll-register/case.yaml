about: A payroll register, with amounts for the year to date.
table: payslips
files: [source.csv]
sources:
  employee_id: ["File #"]
  employee_name: ["Name"]
  department: ["Home Department"]
  period_end: ["Period Ending Date"]
  pay_date: ["Check Date"]
  hours_worked: ["Reg Hours"]
  overtime_hours: ["O/T Hours"]
  gross_pay: ["Gross"]
  federal_tax: ["Fed Income Tax"]
  net_pay: ["Take Home"]
