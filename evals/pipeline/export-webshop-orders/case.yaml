about: A web shop's order export, with billing beside shipping and three dates.
table: orders
files: [source.csv]
sources:
  order_number: ["Name"]
  customer_email: ["Email"]
  payment_status: ["Financial Status"]
  shipped_at: ["Fulfilled at"]
  currency: ["Currency"]
  shipping_cost: ["Shipping"]
  tax_amount: ["Taxes"]
  total: ["Total"]
  ordered_at: ["Created at"]
  ship_city: ["Shipping City"]
  ship_postcode: ["Shipping Zip"]
