about: Two dates and two amounts that only their names tell apart.
table: claims
files: [source.csv]
sources:
  claim_number: [Clm No]
  policy_number: [Pol No]
  policyholder: [Insured]
  reported_on: [Rptd Dt]
  incident_date: [Date of Loss]
  paid_amount: [Pd Amt]
  claimed_amount: [Clmd Amt]
