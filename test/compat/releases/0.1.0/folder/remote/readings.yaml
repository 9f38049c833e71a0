version: 1
name: readings
source: { files: readings/*.csv }
target:
  table: readings
  columns: { meter: { type: text }, reading: { type: integer, min: 0 } }
alerts: { webhook: "${HOOK}" }
