about: An ERP list with bars between cells, trailing minus signs and a zero date for "not yet".
table: invoices
files: [source.csv]
sources:
  invoice_number: ["Doc.No."]
  supplier_name: [Vendor]
  invoice_date: ["Doc. Date"]
  due_date: [Net due dt]
  paid_on: [Clrng date]
  amount: [Amount in LC]
  currency: [Crcy]
