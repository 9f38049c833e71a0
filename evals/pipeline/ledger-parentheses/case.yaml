about: A ledger report with a title, negative amounts in brackets and a total.
table: journal_lines
files: [source.csv]
sources:
  entry_number: ["JE No."]
  posted_on: [Posting Dt]
  account_code: [GL Acct]
  description: ["Descr."]
  amount: [Net Amt]
