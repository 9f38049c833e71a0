about: Meter readings with a line of units under the header.
table: readings
files: [source.csv]
sources:
  meter_serial: [Meter S/N]
  read_on: [Read Date]
  previous_reading: [Prev Rdg / kWh]
  current_reading: [Curr Rdg / kWh]
  is_estimated: ["Est?"]
