/** How the concepts of spellings.ts bear on one another. Lists are separated by spaces. */

/** Words that say nothing of what a column holds. */
export const FILLERS =
  "the a an of for per by at on and or is has with der die das des und im am für de du d la le l les et el del los y " +
  "di della da do van het";

/** Concepts that a name may add or leave out and still mean the same: `Email Address`, `Alpha Value`. */
export const LIGHT =
  "value name label text details info information field column flag number code total transaction current primary present";

/** Near in meaning, by how near. The first of a list is near each of the others. */
export const NEAR: [number, string][] = [
  [0.9, "state status province"],
  [0.9, "id number"],
  [0.9, "timestamp date time"],
  [0.9, "quantity count"],
  [0.85, "name label"],
  [0.8, "name title"],
  [0.85, "description details summary"],
  [0.85, "amount total value"],
  [0.8, "phone mobile"],
  [0.75, "cost price"],
  [0.8, "id code reference"],
  [0.8, "number code reference count"],
  [0.8, "category type group genre"],
  [0.8, "region province state"],
  [0.8, "street address"],
  [0.8, "title label subject"],
  [0.8, "note message"],
  [0.8, "score rating"],
  [0.8, "revenue sale"],
  [0.8, "order purchase"],
  [0.8, "supplier payee"],
  [0.8, "shipping delivery freight"],
  [0.8, "rank position"],
  [0.75, "description note text message reason label"],
  [0.75, "date time day"],
  [0.75, "job role position"],
  [0.75, "percent rate ratio"],
  [0.75, "note details text"],
  [0.75, "duration length"],
  [0.75, "height altitude"],
  [0.75, "registered created"],
  [0.75, "start hired from"],
  [0.75, "end expiry to"],
  [0.75, "origin from source"],
  [0.75, "destination to"],
  [0.7, "amount revenue expense cost price net gross"],
  [0.7, "total revenue"],
  [0.7, "customer user member account company contact"],
  [0.7, "country nationality"],
  [0.7, "created timestamp"],
  [0.7, "cost expense fee"],
  [0.7, "quantity piece"],
  [0.7, "count piece"],
  [0.7, "type genre"],
  [0.7, "salutation title"],
  [0.6, "created order transaction"],
  [0.7, "income revenue profit salary"],
  [0.7, "rating review"],
  [0.7, "platform system"],
  [0.7, "released issued"],
  [0.7, "brand manufacturer"],
  [0.7, "billing invoice"],
  [0.7, "payee recipient"],
  [0.7, "quantity unit"],
  [0.7, "transaction payment booking"],
  [0.7, "method type"],
  [0.7, "account iban"],
  [0.6, "location city address country region"],
  [0.6, "description payee title subject"],
  [0.6, "supplier company manufacturer"],
  [0.6, "order sale transaction invoice"],
  [0.6, "area size"],
  [0.6, "status stage"],
  [0.6, "sku barcode"],
  [0.7, "year date"],
];

/** Abbreviations of several words. The name on the other side tells which is meant. */
export const SHORT_FORMS: Record<string, string> = {
  act: "actual active activity",
  adj: "adjustment adjusted",
  app: "application approved",
  comp: "company compensation completed",
  conv: "converted",
  cur: "current",
  curr: "current",
  del: "delivery",
  dep: "department deposit origin",
  exp: "expense planned",
  int: "interest internal",
  mo: "month monthly",
  mth: "monthly",
  orig: "origin",
  pd: "payment period",
  pol: "policy",
  rec: "record received",
  reg: "regular region registered",
  req: "required requested",
  sec: "security section",
  st: "state street",
  sub: "subscription",
  sz: "size",
  wk: "weekly",
  yr: "annual",
};

/** Headers that mean one thing above dates, and another above anything else. */
export const TWO_MEANINGS = new Map<string, [string, string]>([
  ["valuta", ["value date", "currency"]],
  ["eta", ["estimated arrival", "age"]],
  ["tag", ["date", "tag"]],
]);

/** What a column with a one-word name is often, but not always, called elsewhere. */
export const ALSO_CALLED: Record<string, string[]> = {
  sku: ["product number", "product code", "product id"],
  amount: ["total price", "total cost"],
  total: ["total price", "total cost"],
  revenue: ["total price", "total amount", "net amount", "total sales"],
  stock: ["quantity", "available quantity"],
  name: ["product description"],
};

/** Two names that each have another member of one list are different columns, however alike the rest. */
export const OPPOSED = [
  "first middle last",
  "start end",
  "from to",
  "in out",
  "billing shipping",
  "billing delivery",
  "origin destination",
  "sender recipient",
  "payer payee",
  "customer supplier employee product order",
  "created updated deleted due expiry birth death shipping",
  "net gross tax",
  "debit credit balance",
  "minimum maximum average median",
  "previous new next",
  "previous current",
  "planned actual",
  "regular overtime",
  "unit total",
  "primary secondary",
  "home work",
  "home away",
  "open close high low",
  "upper lower",
  "left right",
  "male female",
  "positive negative",
  "import export",
  "internal external",
  "purchase sale",
  "parent child",
  "father mother",
  "annual monthly weekly daily hourly",
  "year quarter month week day hour",
  "latitude longitude",
  "height width length depth weight",
];

/** Concepts that make another thing of a name: a fee amount is not the amount, nor a due date the date. */
export const MARKED =
  "balance fee tax discount refund interest exchange converted original foreign local bonus freight subtotal debit credit " +
  "limit outstanding running cumulative previous minimum maximum average planned secondary parent counter " +
  "due expiry birth death updated deleted settled first middle last manager not non ytd overtime";

/** Concepts that name the main event of a row, so that its date is the date. */
export const MAIN_EVENTS =
  "transaction booking order purchase sale payment invoice created issued entry event record released";

/** Concepts for money that leaves an account, and for money that reaches it. */
export const MONEY_OUT = "debit out expense";
export const MONEY_IN = "credit in income received";

/** The cells of a column that gives an amount its sign. Each pair is money out, then money in. */
export const SIGN_FLAGS: [string, string][] = [
  [
    "debit d dr db dbt dbit deb debet débit débito debito debe dare",
    "credit c cr crd crdt cred kredit k crédit crédito credito haber avere",
  ],
  ["s soll belastung lastschrift ausgang ausgabe", "h haben gutschrift eingang einnahme"],
  ["af", "bij"],
  ["d", "h"],
  ["d", "a"],
  ["-", "+"],
  ["out outgoing outflow withdrawal expense", "in incoming inflow deposit income"],
  ["cargo gasto addebito uscita saída uttag", "abono ingreso accredito entrata entrada insättning"],
];

/** Concepts that name a unit of counting, with its power of ten. */
export const MAGNITUDES: Record<string, number> = { cents: -2, thousand: 3, lakh: 5, crore: 7, million: 6, billion: 9 };

/** Concepts for columns of free text. */
export const PROSE = "description details text note message summary reason";

/** Units by what they measure. A column in one is no plain match for a column in another. */
export const UNITS = [
  "kg,kilogram,kilo g,gram mg lb,lbs,pound oz,ounce tonne,ton",
  "km,kilometre,kilometer m,metre,meter cm mm mi,mile ft,feet inch,inches",
  "ms,millisecond,millis sec,second,secs minute,mins hour day week month year",
  "ml litre,liter gallon,gal",
  "celsius fahrenheit kelvin",
  "kb mb gb byte",
  "wh kwh mwh",
  "eur,euro usd,dollar  gbp,sterling chf jpy cad aud sek nok dkk pln czk huf cny inr brl mxn",
];

/** Units that have one size everywhere, after the concepts that they measure. Tons and gallons have several. */
export const UNIT_SIZES: [string, Record<string, string>][] = [
  ["weight", { mg: "0.001", g: "1", kg: "1000", oz: "28.349523125", lb: "453.59237" }],
  [
    "length width height depth distance altitude",
    { mm: "0.001", cm: "0.01", m: "1", km: "1000", inch: "0.0254", ft: "0.3048", mi: "1609.344" },
  ],
  ["duration time", { ms: "0.001", sec: "1", minute: "60", hour: "3600" }],
  ["volume", { ml: "1", litre: "1000" }],
];
