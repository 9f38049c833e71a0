about: A CRM export with first and last name apart, and two columns that the table has no place for.
table: contacts
files: [source.csv]
sources:
  contact_id: [Record ID]
  full_name: [First Name, Last Name]
  email: ["E-mail Address"]
  phone: [Mobile Phone]
  company: [Account Name]
  created_on: [Create Date]
