about: One name column, written "Last, First", for a table that keeps the two apart.
table: members
files: [source.csv]
sources:
  member_id: [Member No]
  last_name: [Member Name]
  first_name: [Member Name]
  joined_on: [Joined]
  country_code: [Country]
