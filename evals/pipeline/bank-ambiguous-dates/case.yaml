about: No day is above 12, so the order of day and month cannot be known.
table: transactions
files: [source.csv]
sources:
  booked_on: [Posted]
  description: [Memo]
  amount: [Amount]
answers:
  - { column: booked_on, answer: dmy }
