about: A marketing tool's contacts, with the owner's name beside the contact's.
table: contacts
files: [source.csv]
sources:
  contact_id: ["Record ID"]
  first_name: ["First Name"]
  last_name: ["Last Name"]
  email: ["Email"]
  phone: ["Phone Number"]
  account_manager: ["Contact owner"]
  employer: ["Associated Company"]
  position: ["Job Title"]
  created_at: ["Create Date"]
  last_contacted_at: ["Last Contacted"]
  country: ["Country/Region"]
