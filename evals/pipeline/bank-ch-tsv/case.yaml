about: Swiss amounts with apostrophes, separated by tabs, in UTF-16.
table: transactions
files: [source.tsv]
sources:
  booked_on: [Buchungsdatum]
  description: [Buchungstext]
  amount: [Belastung, Gutschrift]
  balance: [Saldo]
