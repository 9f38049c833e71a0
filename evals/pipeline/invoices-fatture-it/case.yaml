about: Italian invoices with net, tax and total.
table: invoices
files: [source.csv]
sources:
  invoice_number: ["N. fattura"]
  issue_date: [Data emissione]
  due_date: [Scadenza]
  customer_name: [Ragione sociale]
  net_amount: [Imponibile]
  tax_amount: [IVA]
  total_amount: [Totale]
  is_paid: [Pagata]
