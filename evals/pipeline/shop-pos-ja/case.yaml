about: A Japanese till export in Shift JIS.
table: receipts
files: [source.csv]
sources:
  receipt_number: [伝票番号]
  sale_date: [売上日]
  product_name: [商品名]
  quantity: [数量]
  amount: [金額]
