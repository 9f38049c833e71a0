about: A budget in thousands, for a table that keeps whole dollars.
table: budgets
files: [source.csv]
sources:
  cost_center: [Cost Ctr]
  owner: [Owner]
  fiscal_year: [FY]
  budget: ["Budget ($000s)"]
answers:
  - { column: budget, answer: proposed, ask: may }
