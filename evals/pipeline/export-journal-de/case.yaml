about: A German bookkeeping journal, with account and contra account.
table: journal_entries
files: [source.csv]
sources:
  amount: ["Umsatz"]
  currency: ["WKZ Umsatz"]
  account: ["Konto"]
  contra_account: ["Gegenkonto (ohne BU-Schlüssel)"]
  tax_code: ["BU-Schlüssel"]
  document_date: ["Belegdatum"]
  document_number: ["Belegfeld 1"]
  description: ["Buchungstext"]
  cost_center: ["Kostenstelle"]
