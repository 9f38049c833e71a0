about: A sales report, with expected revenue beside the amount.
table: deals
files: [source.csv]
sources:
  deal_id: ["Opportunity ID"]
  sales_rep: ["Opportunity Owner"]
  company: ["Account Name"]
  deal_name: ["Opportunity Name"]
  stage: ["Stage"]
  value: ["Amount"]
  expected_close: ["Close Date"]
  created_on: ["Created Date"]
  source: ["Lead Source"]
