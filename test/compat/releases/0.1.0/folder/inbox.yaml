version: 1
name: inbox
source: { files: inbox/* }
documents:
  audit: 0
  types:
    invoice: { table: invoices, key: [invoice_number] }
