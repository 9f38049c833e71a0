about: A Brazilian statement in which D or C follows each amount.
table: transactions
files: [source.csv]
sources:
  booked_on: [Data]
  description: [Histórico]
  amount: [Valor]
  reference: [Nº documento]
