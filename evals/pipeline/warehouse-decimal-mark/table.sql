create table goods_receipts (
  item text not null,
  received_on date not null,
  quantity numeric not null
);
