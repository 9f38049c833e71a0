about: Spanish invoices, with the taxable base beside the total.
table: invoices
files: [source.csv]
sources:
  number: ["Nº Factura"]
  issued_on: ["Fecha emisión"]
  due_on: ["Vencimiento"]
  customer: ["Cliente"]
  customer_tax_id: ["NIF"]
  subtotal: ["Base imponible"]
  tax: ["Cuota IVA"]
  total: ["Total factura"]
  payment_method: ["Forma de pago"]
