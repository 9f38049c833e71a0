name: invoice
