about: A Dutch statement with compact dates, and Af or Bij for the sign.
table: transactions
files: [source.csv]
sources:
  booked_on: [Datum]
  description: [Omschrijving]
  amount: ["Bedrag (EUR)", Af Bij]
  counterparty: [Naam tegenpartij]
