version: 1
name: rates
source:
  s3: { bucket: release, files: rates.csv }
target: { table: rates }
