about: A payment wallet's activity, with two emails, two ids and a balance.
table: receipts
files: [source.csv]
sources:
  received_on: ["Date"]
  payer_name: ["Name"]
  currency: ["Currency"]
  gross: ["Gross"]
  fee: ["Fee"]
  payer_email: ["From Email Address"]
  transaction_id: ["Transaction ID"]
  item: ["Item Title"]
  invoice_number: ["Invoice Number"]
