create table receipts (
  transaction_id text not null,
  received_on date not null,
  payer_name text,
  payer_email text,
  gross numeric(12,2) not null,
  fee numeric(12,2),
  currency text,
  invoice_number text,
  item text,
  payer_phone text
);
