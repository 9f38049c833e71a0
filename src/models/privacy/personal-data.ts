import { blankSpans, type Span } from "./spans.js";

export type Kind = "email" | "phone" | "iban" | "other";

interface Finding extends Span {
  kind: Kind;
}

interface Rule {
  /** A date is found only so that no later rule takes it for part of a number. */
  kind: Kind | "date";
  pattern: RegExp;
  holds?(match: string): boolean;
}

// A match must not be part of a longer code, decimal or time. A phone's extension may follow it.
const START = String.raw`(?<![A-Za-z\d]|[A-Za-z\d][-_]|\d[.:])`;
const END = String.raw`(?!\d|(?!x\d|ext)[A-Za-z]|[-:]\d|\.(?!0(?!\d))\d)`;

function rule(kind: Rule["kind"], pattern: RegExp, holds?: Rule["holds"]): Rule {
  return { kind, pattern: new RegExp(`${START}(?:${pattern.source})${END}`, `g${pattern.flags}`), holds };
}

const digitsOf = (text: string) => text.replace(/\D/g, "");

function passesLuhn(text: string): boolean {
  const doubled = (digit: number) => (digit > 4 ? digit * 2 - 9 : digit * 2);
  const digits = [...digitsOf(text)].reverse().map(Number);
  return digits.reduce((sum, digit, place) => sum + (place % 2 ? doubled(digit) : digit), 0) % 10 === 0;
}

const CARD_BRAND = /^(?:3[47]\d{13}|3[068]\d{12}|(?:4\d|5[0-8]|2[2-7]|35|6[02-7])\d{14}|(?:4\d|62)\d{17})$/;

function isCard(text: string): boolean {
  // Written in groups, a mistyped number is still a card's.
  return CARD_BRAND.test(digitsOf(text)) && (/\D/.test(text) || passesLuhn(text));
}

const IBAN_COUNTRIES_BY_LENGTH = {
  15: "NO",
  16: "BE",
  18: "DK FI FO GL NL SD",
  19: "MK SI",
  20: "AT BA EE KZ LT LU MN XK",
  21: "CH HR LI LV",
  22: "BG BH CR DE GB GE IE ME RS VA",
  23: "AE GI IL IQ OM TL",
  24: "AD CZ ES MD PK RO SA SE SK TN VG",
  25: "LY PT ST",
  26: "IS TR",
  27: "FR GR IT MC MR SM",
  28: "AL AZ BY CY DO GT HU LB PL SV",
  29: "BR EG PS QA UA",
  30: "JO KW MU",
  31: "MT SC",
  32: "LC",
  33: "RU",
};

const IBAN = Object.entries(IBAN_COUNTRIES_BY_LENGTH)
  .map(([length, codes]) => String.raw`(?:${codes.replaceAll(" ", "|")}) ?\d\d(?:[ -]?[A-Z\d]){${Number(length) - 4}}`)
  .join("|");

/** In capitals, a mistyped IBAN is masked too. In small letters it could be a hash, so its check digits must hold. */
function isIban(text: string): boolean {
  if (text === text.toUpperCase()) return digitsOf(text).length >= 10;
  const plain = text.replace(/[ -]/g, "");
  const digits = [...plain.slice(4), ...plain.slice(0, 4)].map((character) => Number.parseInt(character, 36));
  return BigInt(digits.join("")) % 97n === 1n;
}

function isSpanishId(text: string): boolean {
  const number = Number(digitsOf(text.replace(/^[XYZ]/, (letter) => String("XYZ".indexOf(letter)))));
  return "TRWAGMYFPDXBNJZSQVHLCKE"[number % 23] === text.at(-1);
}

function isFrenchId(text: string): boolean {
  const digits = digitsOf(text);
  return 97 - (Number(digits.slice(0, 13)) % 97) === Number(digits.slice(13));
}

function isFinnishId(text: string): boolean {
  return "0123456789ABCDEFHJKLMNPRSTUVWXY"[Number(text.slice(0, 6) + text.slice(7, 10)) % 31] === text.at(-1);
}

function isChineseId(text: string): boolean {
  const values = [...text].map((character) => (/x/i.test(character) ? 10 : Number(character)));
  return values.reduce((sum, value) => (sum * 2 + value) % 11, 0) === 1;
}

function isAmount(text: string): boolean {
  return /^\+?[\d ]+\.\d+$|^\+\d{1,9}$|^\+\d{1,3}(?: \d{3}){2}$|^\+\d{1,3}(?:\.\d{3})+$/.test(text);
}

const BIRTH_DAY = String.raw`\d\d(?:0[1-9]|1[0-2])[0-3]\d`;

const NATIONAL_IDS = [
  rule("other", /\d{3}([ -])\d\d\1\d{4}/), // United States
  rule("other", /[A-CEGHJ-PR-TW-Z]{2} ?\d\d ?\d\d ?\d\d ?[A-D]/i), // United Kingdom
  rule("other", /\d{3}-\d{3}-\d{3}/, passesLuhn), // Canada
  rule("other", /\d{3}\.\d{3}\.\d{3}-\d\d/), // Brazil
  rule("other", /[A-Z]{4}\d{6}[HMX][A-Z]{5}[A-Z\d]\d/), // Mexico
  rule("other", /(?:[XYZ]-?\d{7}|\d{8}|\d\d\.\d{3}\.\d{3})-?[A-Z]/, isSpanishId),
  rule("other", /[A-Z]{6}\d\d[A-EHLMPRST]\d\d[A-Z]\d{3}[A-Z]/i), // Italy
  rule("other", /[12] ?\d\d ?[01]\d ?\d\d ?\d{3} ?\d{3} ?\d\d/, isFrenchId),
  rule("other", /\d\d ?[0-3]\d[01]\d{3} ?[A-Z] ?\d\d ?\d/), // Germany's pension number
  rule("other", /756\.\d{4}\.\d{4}\.\d\d/), // Switzerland
  rule("other", /\d\d\.\d\d\.\d\d-\d{3}\.\d\d/), // Belgium
  rule("other", new RegExp(String.raw`(?:19|20)?${BIRTH_DAY}[-+]\d{4}`), (id) => passesLuhn(id.slice(-11))), // Sweden
  rule("other", /[0-3]\d(?:0[1-9]|1[0-2])\d\d[-+A]\d{3}[\dA-Y]/, isFinnishId),
  rule("other", /[2-9]\d{3} \d{4} \d{4}(?! \d)/), // India's Aadhaar
  rule("other", /[A-Z]{3}P[A-Z]\d{4}[A-Z]/), // India's PAN
  rule("other", new RegExp(String.raw`[1-8]\d{5}(?:19|20)${BIRTH_DAY}\d{3}[\dXx]`), isChineseId),
  rule("other", new RegExp(String.raw`${BIRTH_DAY}-[1-8]\d{6}`)), // South Korea
  rule("other", /[STFGM]\d{7}[A-Z]/), // Singapore
];

const PHONES = [
  rule("phone", /\+ ?[1-9](?:[ ()./-]{0,3}\d){8,14}/, (text) => !isAmount(text)),
  rule("phone", /00[1-9]\d{0,2}[ -](?:[ ()./-]{0,2}\d){8,12}/),
  rule("phone", /(?:1[ .-])?\d{3}[ .-]\d{3}[ .-]\d{4}/),
  rule("phone", /(?:[18] ?)?\((?:0\d{1,4}|\d{2,3})\)(?:[ .-]?\d){6,9}/),
  // With a trunk 0 and in groups, unless it starts as a short date.
  rule(
    "phone",
    /(?!\d\d[-./]\d\d[-./]\d\d )0[1-9]\d{0,3}(?: ?[/-] ?|[ .])\d(?:[ .-]?\d){4,9}/,
    (text) => digitsOf(text).length >= 10 && !/^\d+\.\d+$/.test(text),
  ),
  // Mobiles of the United Kingdom, France, the Netherlands, Australia and Germany, then of India and China.
  rule("phone", /07\d{9}|0[467]\d{8}|01[5-7]\d{8,9}/),
  rule("phone", /[6-9]\d{4} \d{5}|1[3-9]\d[ -]\d{4}[ -]\d{4}/),
];

/** In order: what one rule has found, no later one sees. */
const RULES: Rule[] = [
  {
    kind: "email",
    // A broken address is as personal as a good one, and is what a trial's failures quote.
    pattern:
      /[\p{L}\p{N}][\p{L}\p{M}\p{N}._%+'-]{0,63}(?:@{1,2}|%40)[\p{L}\p{N}][\p{L}\p{N}-]{0,62}(?:\.[\p{L}\p{N}-]{1,63}){0,8}/gu,
    holds: (text) => /@.*\p{L}{2}|%40.+\.\p{L}{2}/u.test(text),
  },
  rule("iban", new RegExp(IBAN, "i"), isIban),
  rule("other", /\d{4}([ -])\d{4}\1\d{4}\1\d{4}|\d{4}([ -])\d{6}\2\d{4,5}|\d{14,19}/, isCard),
  ...NATIONAL_IDS,
  rule("date", /(?:19|20)\d\d([-./])[01]?\d\1[0-3]?\d(?:T[\d:.]+)?|[0-3]?\d([-./])[0-3]?\d\2(?:19|20)\d\d/),
  ...PHONES,
];

const PHONE_WORDS =
  "(?:tele|cell|mobile)?phone|tel|tele?f[oó]no?e?|t[ée]l[ée]phone|mobile?|cell|fax|handy|msisdn|whatsapp";
const ID_WORDS =
  "ssn|social security|national (?:id|insurance)|nino|tax ?(?:payer )?id|passport|iban|(?:credit)?card|cc|pan|" +
  "bsn|pesel|cpf|cpr|dni|nie|nif|nir|sin|aadhaa?r|personnummer|steuer ?id|tfn|nhs";
/** Matches the end of a column's name, or of the words before a number. */
const LABEL = new RegExp(
  `(?:^|[^a-z])(?:(${PHONE_WORDS})|${ID_WORDS})s?(?: ?(?:number|nummer|num|no|nr|home|work|is|e164|\\d(?= ?$)))*[^a-z\\d\\0]{0,4}$`,
);
const ANY_NUMBER = /(?<![A-Za-z\d])[+(]{0,2}[A-Z]{0,4}\d(?:[ ()./-]{0,2}\d|[A-Z]){5,33}/g;

function labelledKind(label: string): Kind | undefined {
  const words = label.replace(/([a-z])([A-Z])/g, "$1 $2").replace(/[ _.-]+/g, " ");
  const match = LABEL.exec(words.toLowerCase());
  return match ? (match[1] ? "phone" : "other") : undefined;
}

/**
 * Finds email addresses, and phone, card, IBAN and national id numbers. Digits with no telling shape could be any
 * id, amount or epoch time, so they count only after a word such as "phone", or under such a `name`.
 */
export function findPersonalData(text: string, name = ""): Finding[] {
  if (!/[@\d]/.test(text)) return [];
  // Word processors and web pages put other spaces and dashes into numbers.
  let rest = text.replace(/[\u00a0\u2007\u2009\u202f]/g, " ").replace(/[\u2010-\u2013\u2212]/g, "-");
  const findings: Finding[] = [];
  for (const { kind, pattern, holds } of RULES) {
    if (kind === "email" && !/@|%40/.test(rest)) continue;
    const spans = [...rest.matchAll(pattern)].filter(([match]) => holds?.(match) ?? true).map(spanOf);
    if (kind !== "date") for (const span of spans) findings.push({ ...span, kind });
    rest = blankSpans(rest, spans);
  }
  for (const match of rest.matchAll(ANY_NUMBER)) {
    if (digitsOf(match[0]).length < 6 || /^\d{1,7}\.\d+$/.test(match[0])) continue;
    const before = rest.slice(Math.max(0, match.index - 40), match.index);
    // In "CC-1234567" the letters are part of an id, not a label.
    const kind = labelledKind(name) ?? (/\w[-_]$/.test(before) ? undefined : labelledKind(before));
    if (kind) findings.push({ ...spanOf(match), kind });
  }
  return findings;
}

function spanOf(match: RegExpExecArray): Span {
  return { start: match.index, end: match.index + match[0].length };
}
