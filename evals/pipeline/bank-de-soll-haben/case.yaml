about: A German statement with lines above the header, and the sign in a column of its own.
table: transactions
files: [source.csv]
sources:
  booked_on: [Buchungstag]
  description: [Verwendungszweck]
  amount: [Umsatz, Soll/Haben]
  value_date: [Valuta]
  counterparty: [Auftraggeber/Empfänger]
  currency: [Währung]
