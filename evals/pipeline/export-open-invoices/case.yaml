about: A bookkeeping report with terse headers, and an open balance beside the amount.
table: invoices
files: [source.csv]
sources:
  invoice_date: ["Date"]
  invoice_number: ["Num"]
  customer_name: ["Customer"]
  notes: ["Memo/Description"]
  payment_terms: ["Terms"]
  due_date: ["Due Date"]
  total_amount: ["Amount"]
  amount_due: ["Open Balance"]
