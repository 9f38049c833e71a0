version: 1
name: prices
source: { files: prices/*.csv }
target: { table: prices, mode: scd2, key: [sku] }
