about: A marketplace's order report, with the price of the goods beside that of shipping.
table: order_items
files: [source.csv]
sources:
  order_id: ["order-id"]
  ordered_at: ["purchase-date"]
  customer_name: ["buyer-name"]
  sku: ["sku"]
  title: ["product-name"]
  qty: ["quantity-purchased"]
  line_amount: ["item-price"]
  shipping: ["shipping-price"]
  ship_to_city: ["ship-city"]
