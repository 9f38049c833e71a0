about: JSON lines with nested objects and times in milliseconds since 1970.
table: sales
files: [source.jsonl]
sources:
  order_id: [orderId]
  customer_name: ["buyer.name"]
  customer_email: ["buyer.email"]
  sku: ["item.sku"]
  quantity: ["item.qty"]
  unit_price: ["item.unitPrice"]
  purchased_at: [purchasedAtMs]
