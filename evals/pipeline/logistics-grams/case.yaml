about: Weights in grams, for a table that keeps kilograms.
table: parcels
files: [source.csv]
sources:
  parcel_id: [Parcel ID]
  carrier: [Carrier]
  weight_kg: ["Weight (g)"]
  postal_code: [Postcode]
  signature_required: [Signed]
answers:
  - { column: weight_kg, answer: proposed, ask: may }
