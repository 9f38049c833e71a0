import type { Step } from "../../spec/mapping.js";
import { DATE_ORDERS } from "../../spec/types.js";
import { isWeekday, monthOf } from "../values/calendar-names.js";
import { inOrder, lastYearOf } from "../values/date-format.js";
import { guessDateFormat } from "../values/guess-date-format.js";
import { tryDateFormat } from "../values/try-date-format.js";
import { isWord, sieve, tokensOf } from "./patterns.js";
import { type Candidate, distinct, isText } from "./task.js";

const CLOCK = String.raw`\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[AaPp][Mm]\b)?`;
const DAYS = [
  String.raw`\d{1,4}[-/._]\d\d?[-/._]\d{1,4}`,
  String.raw`\pL{3,}\.? \d\d?(?:st|nd|rd|th)?,? \d{4}`,
  String.raw`\d\d?(?:st|nd|rd|th|\.)?[-/ ]\pL{3,}[-/ ]\d{2,4}`,
];
/** How a date stands in a longer text. */
const WITHIN_TEXT = [...DAYS.flatMap((day) => [`${day}[ T:]${CLOCK}`, day]), CLOCK, String.raw`\d{8,}`];

const PACKED =
  "YYYYMMDD DDMMYYYY MMDDYYYY YYMMDD DDMMYY MMDDYY YYYYMM MMYYYY YYYYMMDDHHmm YYYYMMDDHHmmss HHmmss HHmm".split(" ");
const MOST_FORMATS = 6;

/** Steps that may read all these texts as dates or times. */
export function dateReadings(texts: string[], others: string[], now: string): Candidate[] {
  const whole = readingsOf(texts, others, now);
  if (whole.length > 0) return whole;
  return WITHIN_TEXT.flatMap((pattern) => {
    const regex = sieve(pattern);
    const within = (all: string[]) => all.map((text) => regex.exec(text)?.[0]).filter(isText);
    if (within(texts).length < texts.length) return [];
    return readingsOf(within(texts), within(others), now).map(({ steps, cost }) => ({
      steps: [{ op: "extract", pattern } as const, ...steps],
      cost: cost + 1.5,
    }));
  });
}

const YEARLESS = ["MMM", "MM", "MMM Do", "Do MMM", "DD-MMM", "MMM-DD", "DD. MMM", "DD/MM", "MM/DD"];

/** A month, or a day of one, is read as that of a leap year, which must then stay out of the result. */
export function yearlessReadings(texts: string[], now: string): Candidate[] {
  return YEARLESS.filter((format) => texts.every((text) => readerOf(`YYYY ${format}`, now)(`2000 ${text}`))).map(
    (format) => ({
      steps: [
        { op: "rewrite", rules: [{ as: "2000 {value}" }] },
        { op: "date", formats: [`YYYY ${format}`] },
      ],
      cost: format.includes("MMM") ? 1.5 : 4,
    }),
  );
}

function readingsOf(texts: string[], others: string[], now: string): Candidate[] {
  const reads = (format: string, text: string) => readerOf(format, now)(text) !== null;
  const reading = (formats: string[], cost: number): Candidate[] => {
    const step: Step = { op: "date", formats };
    const past: Candidate = { steps: [{ ...step, century: "past" }], cost: cost + 0.2 };
    return [{ steps: [step], cost }, ...(formats.some((format) => /(?<!Y)YY(?!Y)/.test(format)) ? [past] : [])];
  };

  const byOrder = DATE_ORDERS.map((order) => {
    const formats: string[] = [];
    for (const text of [...texts, ...others]) {
      if (formats.length >= MOST_FORMATS || formats.some((format) => reads(format, text))) continue;
      const found = formatsOf(text)
        .map((format) => inOrder(format, order))
        .find((format) => format && reads(format, text));
      if (found) formats.push(found);
    }
    return texts.every((text) => formats.some((format) => reads(format, text))) ? formats : [];
  });
  const [dmy = [], mdy = []] = byOrder;
  const alike = (text: string) =>
    distinct([...dmy, ...mdy].map((format) => readerOf(format, now)(text)).filter(isText)).length < 2;
  const yearFirst = byOrder.slice(2);
  // Examples that read alike in both orders choose neither: with both formats, a date that needs the choice is held.
  const open = dmy.length > 0 && mdy.length > 0 && texts.every(alike);
  const lists = (open ? [distinct([...dmy, ...mdy]), ...yearFirst] : byOrder).filter(({ length }) => length > 0);
  const packed = PACKED.filter((format) => texts.every((text) => text.length === format.length && reads(format, text)));
  return [
    ...lists
      .filter((formats, n) => lists.findIndex((each) => `${each}` === `${formats}`) === n)
      .flatMap((formats, n) => reading(formats, 0.5 + 0.1 * n)),
    ...packed.flatMap((format, n) => reading([format], (format.length < 8 ? 2.2 : 0.8) + 0.05 * n)),
  ];
}

const readerOf = (format: string, now: string) => tryDateFormat(format, lastYearOf(now)) ?? (() => null);

/** The usual guess, or else each way to deal the fields out to the text's numbers. */
function formatsOf(text: string): string[] {
  const guess = guessDateFormat(text);
  if (guess) return [guess];
  const tokens = tokensOf(text);
  const named = tokens.findLastIndex((token) => token.length > 2 && monthOf(token) > 0);
  const numbers = tokens.filter((token) => /\d/.test(token));
  if (tokens.length > 24 || !numbers.some(({ length }) => length === 4) || numbers.length + Number(named >= 0) < 2)
    return [];
  const days = named < 0 ? ["YYYY MM DD", "DD MM YYYY", "YYYY MM", "MM YYYY"] : ["YYYY", "DD YYYY", "YYYY DD"];
  return days.flatMap((day) => {
    const fields = `${day}${day.includes("DD") ? " HH mm ss" : ""}`.split(" ");
    const parts = tokens.map((token, n) => {
      if (n === named) return "MMM";
      if (/\d/.test(token)) return fields.shift();
      if (!isWord(token)) return /[[\]]/.test(token) ? undefined : token;
      return token.length > 2 && isWeekday(token) ? "ddd" : token.length === 1 ? `[${token}]` : undefined;
    });
    return parts.every(isText) && !fields.some((field) => /[YMD]/.test(field)) ? [parts.join("")] : [];
  });
}
