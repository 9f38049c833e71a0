version: 1
name: parcels
source:
  files: drops/*.csv
  drops: { settleSeconds: 0.1 }
target: { table: parcels }
