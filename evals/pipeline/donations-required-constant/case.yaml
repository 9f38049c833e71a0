about: The table needs a currency, and the file has none.
table: donations
files: [source.csv]
sources:
  donor_name: [Donor]
  donated_on: [Gift Date]
  amount: [Gift Amt]
  campaign: [Appeal]
answers:
  - { column: currency, answer: "=GBP" }
