about: A French catalogue with prices before and after tax.
table: products
files: [source.csv]
sources:
  sku: ["Réf."]
  name: [Désignation]
  gross_price: [Prix TTC]
  net_price: [Prix HT]
  stock_quantity: [Qté en stock]
  supplier: [Fournisseur]
  is_active: [Actif]
