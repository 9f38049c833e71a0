about: A file with no header. Its values alone say what goes where.
table: appointments
files: [source.csv]
sources:
  appointment_date: [col_1]
  patient_email: [col_2]
  fee: [col_3]
  attended: [col_4]
answers:
  - { column: appointment_date, answer: col_1, ask: may }
  - { column: patient_email, answer: col_2, ask: may }
  - { column: fee, answer: col_3, ask: may }
  - { column: attended, answer: col_4, ask: may }
