about: Every quantity has three digits after a point, which may be a thousands mark.
table: goods_receipts
files: [source.csv]
sources:
  item: [Item]
  received_on: [Received]
  quantity: [Quantity]
answers:
  - { column: quantity, answer: "," }
