import { DAY_MS, twoDigits } from "../clock.js";
import { plainNumber } from "../plain-number.js";
import type { Scalar } from "../records/value.js";
import type { NumberFormat } from "./number-format.js";

/** The serial of 1 January 1970, and of the first day past the year 9999, counted from 1900. */
const [UNIX_EPOCH, END_OF_TIME] = [25_569, 2_958_466];
const DAYS_TO_1904 = 1462;
/** Excel counts a 29 February 1900 that never was. */
const FALSE_LEAP_DAY = 60;
/** A time format on a number below this shows a sum of hours; above it, the time of some day. */
const LONGEST_SUM_DAYS = 366;

export function textCell(text: string): Scalar {
  return { type: null, text };
}

export function booleanCell(isTrue: boolean): Scalar {
  return { type: "boolean", text: String(isTrue) };
}

export function errorCell(code: string): Scalar {
  return { type: null, text: code || "#ERROR", fault: `the cell holds the error ${code}`.trim() };
}

export function uncalculatedCell(formula: string): Scalar {
  const fault =
    "the cell holds a formula with no stored result; open the workbook in a spreadsheet program and save it";
  return { type: null, text: `=${formula.replace(/^=/, "")}`, fault };
}

/** A stored number, given as the file writes it, as the value that its format makes of it. */
export function numberCell(stored: string, format: NumberFormat, is1904: boolean): Scalar {
  const value = Number(stored);
  if (!Number.isFinite(value))
    return { type: null, text: stored, fault: "the cell should hold a number, and does not" };
  if (format.kind === "number") return { type: "decimal", text: numberText(stored, value) };
  if (format.kind === "labelled") {
    const [text, { before, after, digits }] = [numberText(stored, value), format];
    const shown = `${value < 0 ? "-" : ""}${before}${text.replace("-", "").padStart(digits, "0")}${after}`;
    return { type: "decimal", text, labelled: { label: (before + after).trim(), text: shown.trim() } };
  }
  if (format.kind === "percent")
    return { type: "decimal", text: numberText(stored, value), labelled: { label: "%", text: percentText(value) } };
  if (format.kind === "padded") {
    const text = numberText(stored, value);
    return /^\d+$/.test(text) ? textCell(pad(text, format.pattern)) : { type: "decimal", text };
  }
  const ms = Math.round(value * DAY_MS);
  const isClock = format.kind === "time" || (format.kind !== "duration" && value > 0 && !is1904);
  if (isClock && ms >= 0 && ms < DAY_MS) return { type: "time", text: clockText(ms) };
  if (format.kind === "duration" || (format.kind === "time" && value < LONGEST_SUM_DAYS)) {
    return textCell((ms < 0 ? "-" : "") + clockText(Math.abs(ms)));
  }
  const days = Math.floor(ms / DAY_MS);
  const serial = is1904 ? days + DAYS_TO_1904 : days;
  if (serial < 1 || serial === FALSE_LEAP_DAY || serial >= END_OF_TIME) {
    return {
      type: null,
      text: numberText(stored, value),
      fault: "the cell has a date format, but its number is no date",
    };
  }
  const date = new Date((serial - UNIX_EPOCH + (serial < FALSE_LEAP_DAY ? 1 : 0)) * DAY_MS).toISOString().slice(0, 10);
  const time = ms - days * DAY_MS;
  // A time that the format hides is still part of the value.
  if (format.kind === "date" && time === 0) return { type: "date", text: date };
  return { type: "timestamp", text: `${date}T${clockText(time)}` };
}

/** A date that the file stores as ISO text, read as if it were stored as a serial. */
export function isoDateCell(stored: string, format: NumberFormat): Scalar {
  if (/^\d\d:\d\d/.test(stored)) return { type: "time", text: stored.replace(/Z$/, "") };
  const [, date, time = "00:00:00"] = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d:\d\d(?:\.\d+)?)Z?)?$/.exec(stored) ?? [];
  if (!date) return textCell(stored);
  const clock = time.includes(".") ? time.replace(/\.?0*$/, "") : time;
  const isEarly = date < "1901";
  if (isEarly && (format.kind === "time" || format.kind === "duration")) {
    const days = (Date.parse(`${date}T${time}Z`) - Date.UTC(1899, 11, 31)) / DAY_MS;
    const serial = days < 0 ? days + 1 : days;
    return numberCell(String(serial < FALSE_LEAP_DAY ? serial : serial + 1), format, false);
  }
  if (clock === "00:00:00" && format.kind !== "timestamp") return { type: "date", text: date };
  return { type: "timestamp", text: `${date}T${clock}` };
}

/** 15 significant digits, as Excel shows. Whole numbers that are written out stay whole: they may be long ids. */
function numberText(stored: string, value: number): string {
  return /^-?[1-9]\d*$/.test(stored) ? stored : plainNumber(Number(value.toPrecision(15)));
}

export const percentText = (fraction: number) => `${numberText("", fraction * 100)}%`;

function pad(digits: string, pattern: string): string {
  const left = [...digits];
  const filled = [...pattern].reverse().map((symbol) => (symbol === "0" ? (left.pop() ?? "0") : symbol));
  return left.join("") + filled.reverse().join("");
}

function clockText(ms: number): string {
  const fraction = ms % 1000 === 0 ? "" : `.${String(ms % 1000).padStart(3, "0")}`.replace(/0+$/, "");
  return `${twoDigits(ms / 3_600_000)}:${twoDigits((ms / 60_000) % 60)}:${twoDigits((ms / 1000) % 60)}${fraction}`;
}
