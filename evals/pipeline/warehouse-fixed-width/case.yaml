about: A stock list in fixed-width text.
table: stock
files: [source.txt]
sources:
  sku: [ITEM]
  description: [DESCRIPTION]
  warehouse: [WHSE]
  quantity_on_hand: [QOH]
  unit_cost: [UNIT COST]
  last_counted_on: [LAST CNT]
