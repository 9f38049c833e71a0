about: Two amounts with nothing to tell them apart.
table: sales
files: [source.csv]
sources:
  sale_id: [Sale ID]
  sale_date: [Date]
  amount: [Amount 2]
answers:
  - { column: amount, answer: Amount 2 }
