/**
 * What a cell looks like. It is only evidence for telling headers and notes from data: no value is converted here.
 * `missing` is a word such as N/A, `address` an email, URL or UUID, and `code` an id or phone number.
 */
export type CellKind = "empty" | "missing" | "number" | "date" | "boolean" | "address" | "code" | "text";

const LONGEST_VALUE = 64;
const CLOCK = String.raw`\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[ap]\.?m\.?)?(?: ?(?:z|utc|gmt|[a-z]{1,3}t))?(?: ?[+-]\d\d:?(?:\d\d)?)?`;
const MONTH = String.raw`(?:jan|ene|gen|f[eé][bv]|m[aä]r|mrt|a[pbv]r|ma[yig]|mei|ju[nli]|giu|lug|aug|ago|ao[uû]|se[pt]|o[ckut]t|nov|d[eéi][cz])\p{L}{0,6}\.?`;
const DAYS = [
  String.raw`\d{1,4}([-/.])\d{1,2}\1\d{1,4}`,
  String.raw`\d{4}[-/](?:\d\d|[qw]\d\d?)|\d\d?/\d{4}`,
  String.raw`(?:\p{L}{3,9},? )?\d{1,2}(?:st|nd|rd|th)?[-/. ]{0,2}${MONTH}(?:[-/, ]{0,2}\d{2,4})?`,
  String.raw`(?:\p{L}{3,9},? )?${MONTH}[-/ ]\d{1,4}(?:st|nd|rd|th)?(?:,? \d{4})?`,
  String.raw`\d{4}[年년] ?\d\d?[月월](?: ?\d\d?[日일])?`,
];
const DATE = new RegExp(`^(?:(?:${DAYS.join("|")})(?:[t ,_]{1,3}${CLOCK})?|${CLOCK})$`, "iu");
const NUMBER =
  /^[(<>≤≥=+\-−– ]{0,3}(?:[A-Z]{0,2}\p{Sc} ?|(?:EUR|USD|GBP|CHF) ?)?[(+\-−]?(?:\d{1,3}([.,'’\s])(?:\d{2,3}\1)*\d{3}(?:[.,]\d+)?|\d+(?:[.,]\d+|\.)?|[.,]\d+)(?:[eE][+-]?\d+)?(?:\s?[%\p{Sc}]|\s\p{L}{1,3})?[)-]?$/u;
const MISSING =
  /^(?:[-–—.?*]+|n\/?a|n\.[ad]\.?|nan|null|none|nil|\\n|-?inf(?:inity)?|unknown|missing|pending|tb[acd]|#[a-z/0]+[!?]|#n\/a)$/i;
const BOOLEAN = /^(?:true|false)$/i;
const ADDRESS = /^(?:[^\s@,;|]+@[^\s@,;|]+\.\w+|https?:\/\/[^\s|]+|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})$/i;
const CODE = /^(?=(?:\D*\d){3})(?:[\w#+./-]+|\+?[\d ()-]{9,})$/;

export function kindOf(cell: string): CellKind {
  const text = cell.trim();
  if (text === "") return "empty";
  if (text.length <= LONGEST_VALUE && /^\d+$/.test(text)) return "number";
  if (text.length > LONGEST_VALUE) return /^https?:\/\/\S+$/.test(text) ? "address" : "text";
  if (/\d/.test(text)) {
    if (DATE.test(text)) return "date";
    if (NUMBER.test(text)) return "number";
  }
  if (MISSING.test(text)) return "missing";
  if (BOOLEAN.test(text)) return "boolean";
  if (ADDRESS.test(text)) return "address";
  return CODE.test(text) ? "code" : "text";
}

/** Numbers and dates: the kinds among which a word stands out. */
export function isMeasure(kind: CellKind | undefined): boolean {
  return kind === "number" || kind === "date";
}

export function isBlank(cells: readonly string[]): boolean {
  for (const cell of cells) if (cell !== "" && cell.trim() !== "") return false;
  return true;
}

export function countWords(text: string): number {
  return text.trim().split(/\s+/).length;
}
