about: A web shop export with a subtotal, shipping and a total, and times with offsets.
table: orders
files: [source.csv]
sources:
  order_number: ["Order #"]
  email: [Customer Email]
  ordered_at: [Created at]
  shipping_cost: [Shipping]
  total_amount: [Total]
  payment_status: [Financial Status]
  postal_code: [Shipping Zip]
