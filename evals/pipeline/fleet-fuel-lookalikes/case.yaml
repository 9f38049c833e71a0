about: "Columns that look right and are not: a unit price is no total, and a card is no vehicle."
table: fuel_purchases
files: [source.csv]
sources:
  purchased_on: [Trans Date]
  driver_name: [Driver]
  litres: [Litres]
  odometer: [Odo]
