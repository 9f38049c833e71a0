about: Scan times name no zone, and the table needs one.
table: scans
files: [source.csv]
sources:
  barcode: [Barcode]
  depot: [Depot]
  scanned_at: [Scan Time]
  event: [Event]
answers:
  - { column: scanned_at, answer: Europe/Madrid }
