about: Card spending with one impossible date and one amount in words, whose rows must be held.
table: expenses
files: [source.csv]
sources:
  spent_on: [Txn Date]
  employee: [Cardholder]
  merchant: [Merchant Name]
  amount: [Billing Amt]
  has_receipt: ["Receipt?"]
