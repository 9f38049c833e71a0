about: Dutch purchase orders, with amounts before and after tax, and an order date beside a delivery date.
table: purchase_orders
files: [source.csv]
sources:
  po_number: ["Inkoopordernummer"]
  vendor: ["Crediteur"]
  order_date: ["Besteldatum"]
  delivery_date: ["Leverdatum"]
  sku: ["Artikelcode"]
  product_name: ["Artikelomschrijving"]
  quantity: ["Aantal"]
  net_amount: ["Bedrag excl. btw"]
  vat_amount: ["Btw-bedrag"]
  gross_amount: ["Bedrag incl. btw"]
  buyer: ["Inkoper"]
