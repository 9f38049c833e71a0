about: Open items of suppliers from an ERP system, with four dates and no day of payment.
table: payables
files: [source.csv]
sources:
  supplier_id: ["Vendor"]
  supplier_name: ["Name 1"]
  invoice_number: ["Reference"]
  invoice_date: ["Document Date"]
  posted_on: ["Posting Date"]
  due_date: ["Net Due Date"]
  amount: ["Amount in Doc. Curr."]
  currency: ["Document Currency"]
