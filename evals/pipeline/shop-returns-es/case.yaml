about: Spanish returns, with a column that the file does not have.
table: returns
files: [source.csv]
sources:
  order_id: [Nº pedido]
  returned_on: [Fecha devolución]
  customer_name: [Cliente]
  quantity: [Cantidad]
  refund_amount: [Importe]
  reason: [Motivo]
