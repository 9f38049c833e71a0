about: A till's sales, with gross, net and what was collected.
table: sales
files: [source.csv]
sources:
  sold_on: ["Date"]
  gross_sales: ["Gross Sales"]
  discount: ["Discounts"]
  tax: ["Tax"]
  tip: ["Tip"]
  total: ["Total Collected"]
  receipt_id: ["Transaction ID"]
  card_type: ["Card Brand"]
  cashier: ["Staff Name"]
  store: ["Location"]
