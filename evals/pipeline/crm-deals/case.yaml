about: Abbreviated headers, dollar amounts, percentages and stage names.
table: deals
files: [source.csv]
sources:
  deal_id: [Opp ID]
  account_name: [Acct]
  amount: ["Amt (USD)"]
  probability_pct: ["Prob."]
  status: [Stage]
  close_date: [Close Dt]
  owner: [Sales Rep]
answers:
  - { column: status, value: Closed Won, answer: won, ask: may }
  - { column: status, value: Closed Lost, answer: lost, ask: may }
