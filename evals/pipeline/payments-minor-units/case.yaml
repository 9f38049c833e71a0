about: Amounts "in minor units", which the table wants in pounds.
table: payouts
files: [source.csv]
sources:
  reference: [Payout Ref]
  payee: [Beneficiary]
  amount: ["Amount (minor units)"]
  settled_on: [Settled]
