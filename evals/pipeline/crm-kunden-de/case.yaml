about: A German customer list in Windows-1252, with postal codes that start with 0.
table: customers
files: [source.csv]
sources:
  customer_number: ["Kd-Nr."]
  first_name: [Vorname]
  last_name: [Nachname]
  street: [Straße]
  postal_code: [PLZ]
  city: [Ort]
  birth_date: ["Geb.-Datum"]
  newsletter: [Newsletter]
