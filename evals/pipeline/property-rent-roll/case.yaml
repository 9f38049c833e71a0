about: A rent roll saved from a spreadsheet, with dates left as day numbers.
table: leases
files: [source.csv]
sources:
  unit: [Unit]
  tenant_name: [Tenant]
  start_date: [Lease Start Date]
  monthly_rent: ["Mo. Rent"]
  deposit: ["Sec. Dep."]
