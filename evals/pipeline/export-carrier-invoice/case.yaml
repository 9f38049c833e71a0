about: A parcel carrier's invoice, with shipper beside recipient and two weights.
table: shipments
files: [source.csv]
sources:
  tracking_number: ["Tracking ID"]
  cost: ["Net Charge Amount"]
  service_level: ["Service Type"]
  shipped_on: ["Shipment Date"]
  delivered_on: ["POD Delivery Date"]
  actual_weight: ["Actual Weight Amount"]
  packages: ["Number of Pieces"]
  recipient_name: ["Recipient Name"]
  destination_city: ["Recipient City"]
  destination_zip: ["Recipient Zip Code"]
  origin_city: ["Shipper City"]
