about: Shipments with abbreviations, and an origin and a destination that look alike.
table: shipments
files: [source.csv]
sources:
  tracking_number: [AWB]
  destination: [Dest]
  origin: [Orig]
  recipient: [Consignee]
  package_count: [Pcs]
  weight_kg: ["Gross Wt (kg)"]
  estimated_arrival: [ETA]
  shipped_on: [Ship Dt]
