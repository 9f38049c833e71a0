about: The second month reorders its columns, renames one and adds another. Its dates alone would be ambiguous.
table: order_lines
files: [first.csv, second.csv]
sources:
  order_number: [Order No]
  order_date: [Order Date]
  customer: [Customer]
  product: [Product]
  quantity: [Qty]
  unit_price: [Unit Price]
