/** Names that mean the same in one trade, and may not in another: a check date is the pay date only on a payslip. */
export interface Trade {
  /** What its tables are called. */
  tables: string;
  /** Words of its columns' names, by which it is known when the table's name does not tell. */
  signs: string;
  /** Each is the names of one column, with commas between them. They are compared by meaning, so in any language. */
  same: string[];
}

export const TRADES: Trade[] = [
  {
    tables: "order sale receipt return",
    signs: "order sku shipping discount subtotal coupon",
    same: [
      "email, customer email, contact email",
      "phone, customer phone, contact phone",
      "payment status, financial status",
      "shipping cost, shipping amount, shipping price, shipping fee, shipping charge, delivery fee, delivery charge, freight",
      "shipping date, fulfilled at, fulfilment date",
      "quantity, quantity ordered, quantity sold, quantity purchased, units sold, line item quantity",
      "product name, product title, product description, line item name",
    ],
  },
  { tables: "order", signs: "", same: ["order date, created at, placed at, purchase date"] },
  {
    tables: "sale receipt",
    signs: "",
    same: [
      "sale date, transaction date, receipt date, bill date, business date",
      "receipt number, ticket number",
      "store, store name, location",
    ],
  },
  { tables: "return refund", signs: "", same: ["refund amount, return amount, amount"] },
  {
    tables: "invoice bill receivable payable",
    signs: "invoice due terms tax outstanding",
    same: [
      "invoice number, bill number, document number",
      "invoice date, bill date, document date, issue date",
      "amount due, open balance, balance due, outstanding amount, open amount, remaining amount",
      "payment date, clearing date, settlement date",
      "subtotal, net amount, net total, net",
      "payment terms, terms",
      "unit price, unit amount",
      "line total, line amount, extended price, extended amount",
      "customer name, bill to name",
      "account code, ledger account, nominal code",
    ],
  },
  {
    tables: "journal ledger posting",
    signs: "journal ledger debit credit account",
    same: [
      "account, account code, account number, ledger account, nominal code",
      "entry number, journal number, journal entry number",
      "document number, voucher number, receipt number",
      "document date, voucher date, receipt date",
      "description, memo, line description",
    ],
  },
  {
    tables: "transaction statement bank",
    signs: "balance iban payee debit credit bic",
    same: [
      "description, memo, transaction details, payment details",
      "payee, payee name, other party, third party, payer recipient, payer payee",
      "balance, running balance, balance after transaction, closing balance",
      "reference, bank reference, payment reference",
    ],
  },
  {
    tables: "payment payout charge",
    signs: "fee gross net refund card payout",
    same: [
      "payment id, transaction id, charge id",
      "customer email, payer email, receipt email, billing email",
      "fee, processing fee, transaction fee",
    ],
  },
  {
    tables: "expense",
    signs: "expense cardholder payee card",
    same: ["employee, employee name, cardholder, cardholder name, card member", "payee, payee name, supplier"],
  },
  {
    tables: "payslip payroll paycheck salary",
    signs: "gross net employee overtime deduction withheld",
    same: [
      "pay date, check date, payout date",
      "gross pay, gross salary, gross earnings, total earnings, total gross",
      "net pay, net salary, take home, take home pay",
      "hours, hours worked, total hours",
      "tax withheld, withholding, withholding tax",
    ],
  },
  {
    tables: "employee payslip payroll paycheck roster shift timesheet",
    signs: "employee department manager salary hired job",
    same: [
      "employee id, associate id, matricule, matrícula, matricola",
      "hire date, date joined, employment start date, data de admissão, fecha de ingreso",
      "termination date, leaving date, exit date, separation date",
      "job title, position, position title",
      "manager, manager name, reports to",
      "department, home department, department name",
    ],
  },
  { tables: "employee roster", signs: "", same: ["hire date, start date"] },
  {
    tables: "deal contact lead prospect",
    signs: "deal lead stage probability owner",
    same: [
      "company, company name, account name, associated company",
      "owner, sales rep, salesperson, account manager, account executive, record owner, assigned to",
      "job title, position",
      "source, lead source, original source",
    ],
  },
  {
    tables: "deal",
    signs: "",
    same: ["status, stage", "close date, expected close, expected close date", "probability, win probability"],
  },
  {
    tables: "shipment parcel delivery consignment",
    signs: "tracking carrier weight recipient parcel destination",
    same: [
      "tracking number, consignment number",
      "package count, packages, pieces, number of pieces, cartons",
      "shipping date, pickup date, collection date",
      "service, service level, service type, shipping method",
      ...["city", "postcode", "country", "state", "address"].flatMap((part) => [
        `destination ${part}, recipient ${part}, shipping ${part}, delivery ${part}, to ${part}`,
        `origin ${part}, sender ${part}, shipper ${part}, pickup ${part}, from ${part}`,
      ]),
    ],
  },
  {
    tables: "product stock catalog catalogue price",
    signs: "sku stock warehouse barcode brand",
    same: [
      "sku, product number, product code, product reference, material number",
      "stock, stock quantity, stock level, units in stock",
      "cost price, purchase price, unit cost",
      "sale price, retail price",
      "reorder point, reorder level, minimum stock",
    ],
  },
  {
    tables: "booking reservation stay",
    signs: "guest room night reservation",
    same: [
      "check in, check in date, arrival, arrival date, entrada, anreise",
      "check out, check out date, departure, departure date, abreise",
      "booking reference, reservation number, confirmation number, record locator, localizador",
    ],
  },
  {
    tables: "claim policy",
    signs: "claim policy premium insured deductible",
    same: [
      "policyholder, insured, insured name, named insured",
      "incident date, loss date, accident date, occurrence date",
      "deductible, excess",
    ],
  },
  {
    tables: "ticket issue incident",
    signs: "ticket priority assignee requester resolved",
    same: [
      "assigned to, assignee, agent",
      "requester, reporter, requested by, reported by",
      "created at, opened at",
      "resolved at, solved at, resolution date",
      "satisfaction score, satisfaction rating, csat",
    ],
  },
  {
    tables: "subscription",
    signs: "subscription plan seat trial",
    same: ["monthly revenue, mrr, monthly recurring revenue", "annual revenue, arr, annual recurring revenue"],
  },
  {
    tables: "ad campaign advert",
    signs: "campaign impression click",
    same: ["spend, cost, amount spent", "impressions, impr"],
  },
  {
    tables: "donation gift",
    signs: "donor gift appeal fund",
    same: ["donated on, donation date, gift date", "amount, gift amount", "campaign, appeal", "donor, constituent"],
  },
  {
    tables: "lease tenancy rent",
    signs: "tenant rent lease",
    same: ["deposit, security deposit, kaution", "monthly rent, rent per month"],
  },
];
