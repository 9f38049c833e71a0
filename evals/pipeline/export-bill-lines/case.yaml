about: Lines of bills from an accounting service, with four amounts.
table: bill_lines
files: [source.csv]
sources:
  supplier_name: ["ContactName"]
  bill_number: ["InvoiceNumber"]
  bill_date: ["InvoiceDate"]
  due_on: ["DueDate"]
  description: ["Description"]
  quantity: ["Quantity"]
  unit_price: ["UnitAmount"]
  line_total: ["LineAmount"]
  gl_account: ["AccountCode"]
  vat: ["TaxAmount"]
  currency: ["Currency"]
