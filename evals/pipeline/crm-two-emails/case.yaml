about: Two address columns would do equally well, so a person has to choose.
table: subscribers
files: [source.csv]
sources:
  name: [Name]
  email: [Email B]
  signup_date: [Signed up]
answers:
  - { column: email, answer: Email B }
