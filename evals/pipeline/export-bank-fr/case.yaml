about: A French bank's statement, with a value date and a balance.
table: bank_transactions
files: [source.csv]
sources:
  booked_on: ["Date opération"]
  value_date: ["Date de valeur"]
  description: ["Libellé opération"]
  counterparty: ["Tiers"]
  category: ["Catégorie"]
  amount: ["Montant (EUR)"]
  balance: ["Solde après opération"]
  reference: ["Réf. bancaire"]
