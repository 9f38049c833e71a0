about: A pay register in which gross, net and year-to-date pay must not be mixed up.
table: payslips
files: [source.csv]
sources:
  employee_id: [EE ID]
  employee_name: [EE Name]
  department: [Dept]
  pay_date: [Chk Date]
  hours: [Reg Hrs]
  gross_pay: [Gross]
  tax_withheld: [Fed W/H]
  net_pay: [Net]
