/** Spellings of "no value". They are null in a typed column, and stay text in a text column. */
const NULL_WORDS = new Set(
  "n/a|na|n.a.|n.a|#n/a|<na>|null|<null>|(null)|nil|none|(none)|nan|nat|\\n|(blank)|(empty)|undefined|k.a.|k. a.|#nv|n/d|n.d.|n.v.t.|-|--|---|–|—|−|?|.|..|...|…".split(
    "|",
  ),
);

/** What MySQL and SAP write for a date that is not set. */
const NO_DATE = /^(?:0000-00-00|00[./]00[./]0000)(?:[ T]00:00:00)?$/;

/** SAP's packed spelling of it. In any other column, this is a number or a code. */
export const UNSET_DATE = "00000000";

export function isNullWord(text: string): boolean {
  const first = text.charCodeAt(0);
  if (first === 48) return text.charCodeAt(1) === 48 && NO_DATE.test(text);
  // No such word ends in a digit.
  const last = text.charCodeAt(text.length - 1);
  return text.length <= 9 && (last < 48 || last > 57) && NULL_WORDS.has(text.toLowerCase());
}

export const YES_WORDS = new Set(
  "true t yes y 1 on ja j oui si sí sì sim tak wahr vrai verdadero vero waar".split(" "),
);
export const NO_WORDS = new Set("false f no n 0 off nein nee nej non não nao nie falsch faux falso onwaar".split(" "));

/** Values that differ only in case, or in how spaces and accents are encoded, are one value. */
export function fold(text: string): string {
  return text.normalize("NFC").toLowerCase().replace(/\s+/g, " ");
}

export function withoutAccents(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC");
}

/** A long id, as a spreadsheet saves it. */
export const ROUNDED_ID = /^\d[.,]\d{1,5}E\+[1-3]\d$/;

/** 1.2.10, which also reads as a date. */
export const VERSION = /^(?:\d\.\d\d?|\d\d\.\d)\.\d\d$/;

export const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** As `trim`, but quicker for the usual cell, which has nothing to lose. */
export function trimmed(cell: string | undefined): string {
  if (cell === undefined || cell.length === 0) return "";
  const first = cell.charCodeAt(0);
  const last = cell.charCodeAt(cell.length - 1);
  return first > 32 && first < 160 && last > 32 && last < 160 ? cell : cell.trim();
}
