version: 1
name: orders
source: { files: orders/*.csv }
target:
  table: orders
  key: [id]
  columns:
    person_id: { lookup: { by: email } }
    topic:
      classify: { from: [Note], audit: 0, labels: { delivery: late or lost parcels, billing: charges and refunds } }
gate: { maxHeld: 0.2 }
