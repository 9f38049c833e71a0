about: A card processor's balance report, with gross, fee and net.
table: payments
files: [source.csv]
sources:
  payment_id: ["balance_transaction_id"]
  created_at: ["created"]
  currency: ["currency"]
  gross_amount: ["gross"]
  fee_amount: ["fee"]
  net_amount: ["net"]
  description: ["description"]
  customer_email: ["customer_email"]
