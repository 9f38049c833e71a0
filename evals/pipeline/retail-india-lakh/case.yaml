about: Rupees grouped in lakhs.
table: store_sales
files: [source.csv]
sources:
  store_id: [Store Code]
  sale_date: [Bill Dt]
  transaction_count: ["No. of Bills"]
  net_sales: ["Net Sales (INR)"]
