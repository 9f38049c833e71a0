version: 1
name: people

# What `sluice run` reads; paths are relative to this file. Content that was loaded before is skipped.
source:
  files: people.csv

# Where rows go. `mode: upsert` updates rows by key. Under `columns`, add rules: required, min, max, pattern, values.
target:
  table: people
  key:
    - id

# One for each layout. These win over what Sluice learns; a layout that none fits is mapped anew.
mappings:
  # As in people.csv
  - columns:
      # the same name (0.99)
      - { target: id, from: [ id ] }
      # the same name (0.99)
      - { target: email, from: [ email ] }
      # the same name (0.99)
      - target: born
        from: [ born ]
        steps:
          - { op: nulls }
          - { op: date, formats: [ YYYY-MM-DD ] }
