about: There is no table yet. Sluice makes one, and must keep zeros, codes and long numbers.
table: enrolments
files: [source.csv]
sources:
  student_no: [Student No]
  name: [Name]
  course_code: [Course Code]
  enrolled: [Enrolled]
  fee: [Fee]
  card_number: [Card Number]
  version: [Version]
