version: 1
name: inspections
source:
  dates: dmy
target:
  table: inspections
  columns:
    lot_number: { type: text, required: true }
    inspected_on: { type: date, required: true }
    sample_size: { type: integer, min: 1 }
    defects: { type: integer, min: 0, description: number of rejected pieces }
    result: { type: text, values: [pass, fail] }
