about: Spanish bookings with the months in words.
table: bookings
files: [source.csv]
sources:
  booking_reference: [Localizador]
  guest_name: [Huésped]
  check_in: [Entrada]
  check_out: [Salida]
  room: [Habitación]
  adults: [Adultos]
  total_price: [Precio total]
