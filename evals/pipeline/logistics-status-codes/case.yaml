about: A carrier's own status numbers, which only a person can explain.
table: deliveries
files: [source.csv]
sources:
  consignment_id: [Consignment]
  delivery_date: [Delivery Date]
  status: [Status]
answers:
  - { column: status, value: 40, answer: delivered }
  - { column: status, value: 15, answer: returned }
  - { column: status, value: 72, answer: in_transit }
