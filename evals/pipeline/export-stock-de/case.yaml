about: A German stock list, with the purchase price beside the selling price.
table: inventory
files: [source.csv]
sources:
  sku: ["Art.-Nr."]
  name: ["Bezeichnung"]
  barcode: ["EAN"]
  on_hand: ["Lagerbestand"]
  reserved: ["Reserviert"]
  cost_price: ["EK-Preis"]
  sale_price: ["VK-Preis"]
  supplier: ["Lieferant"]
  bin: ["Lagerplatz"]
