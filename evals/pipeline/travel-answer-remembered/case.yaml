about: Two files with dates that could be read both ways. One answer must do for both.
table: trips
files: [first.csv, second.csv]
sources:
  traveller: [Traveller]
  departure_date: [Departure]
  destination: [Destination]
  fare: [Fare]
answers:
  - { column: departure_date, answer: mdy }
