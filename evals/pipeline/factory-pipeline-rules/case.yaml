about: A pipeline file declares the table. A row that breaks its rule must be held.
files: [source.csv]
sources:
  lot_number: [Lot]
  inspected_on: ["Insp. Date"]
  sample_size: [Smpl Sz]
  defects: [Rej]
  result: [Result]
