version: 1
name: copy
source:
  sql: { url: "${DATABASE_URL}", table: origin, cursor: changed }
target: { table: copied, key: [id] }
