about: Money out and money in become one signed amount.
table: transactions
files: [source.csv]
sources:
  booked_on: [Date]
  description: [Details]
  amount: [Paid out, Paid in]
  balance: [Balance]
