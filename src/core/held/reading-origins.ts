import { DATE_ORDERS, DECIMAL_MARKS } from "../../spec/types.js";
import { inOrder, orderOf } from "../values/date-format.js";
import { guessDateFormat } from "../values/guess-date-format.js";
import { plainNumber, readBody, scanNumber } from "../values/number.js";
import { tryDateFormat } from "../values/try-date-format.js";
import { isNumeric, isTemporal } from "../values/type-families.js";
import { fixCommand, has, type Origin, replay, type Symptom } from "./origin.js";

const RESEND = "Correct these lines in the file, and load it again.";

export const isUnread = has("date", "decimalMark", "number", "fraction", "otherType");
const isDateFault = has("date");

/** The dates that a text can stand for, in any order of day and month. */
function datesOf(text: string): string[] {
  const format = guessDateFormat(text);
  const formats = format === null ? [] : DATE_ORDERS.flatMap((order) => inOrder(format, order) ?? []);
  return [...new Set(formats.flatMap((each) => tryDateFormat(each)?.(text) ?? []))];
}

function numbersOf(text: string): string[] {
  const written = scanNumber(text);
  if (!written) return [];
  const digits = DECIMAL_MARKS.flatMap((mark) => readBody(written.body, mark) ?? []);
  return [...new Set(digits.map((each) => plainNumber(each, written.negative)))];
}

const only = (readings: string[]) => (readings.length === 1 ? (readings[0] ?? null) : null);

/** It reads as a date in the other order, with the same marks between its numbers. */
function isOtherOrder(symptom: Symptom): boolean {
  const { value, problem } = symptom;
  const own = value === null ? null : orderOf(guessDateFormat(value) ?? "");
  return (
    isDateFault(symptom) &&
    own !== null &&
    own.separator === orderOf(problem)?.separator &&
    datesOf(value ?? "").length > 0
  );
}

/** Another column cannot be read either, and what this one lacks stands close by. */
function isShifted(symptom: Symptom): boolean {
  const { column, cells, place, othersUnread } = symptom;
  if (!isUnread(symptom) || !column || place === undefined || othersUnread === 0) return false;
  const readings = isTemporal(column.type) ? datesOf : isNumeric(column.type) ? numbersOf : () => [];
  const fits = (at: number) => readings(cells[at]?.trim() ?? "").length > 0;
  return othersUnread > 1 || (!fits(place) && (fits(place - 1) || fits(place + 1)));
}

const WITH_UNIT = /^\D{0,4}?(-?\d+(?:\.\d+)?)\s*[^\d\s.,][^\d]{0,12}$/;

/** Rows and cells that could not be read. The first that fits holds. */
export const READING_ORIGINS: Origin[] = [
  {
    fits: has("encoding"),
    advise: (_, cause) => ({
      origin: "Part of the file is in another encoding, as when two exports are joined or a line is pasted in.",
      fix: "Export it as UTF-8. If all of it is in one other encoding, name that.",
      command: [...replay(cause), "--encoding", "NAME"],
    }),
  },
  {
    fits: has("brokenLine"),
    advise: () => ({
      origin: "A quote or a line break is out of place, or the file was cut off while it was written or copied.",
      fix: "Fetch the file again. If it is the same, correct these lines, and load it again.",
    }),
  },
  {
    fits: ({ fault, cells, width }) => fault === "damage" && cells.length > width,
    advise: () => ({
      origin: "A cell holds the delimiter and is not in quotes, so the columns after it have shifted.",
      fix: `Have the export put such cells in quotes. ${RESEND}`,
    }),
  },
  {
    fits: ({ fault, cells, width }) => fault === "damage" && cells.length < width,
    advise: () => ({
      origin: "Cells are missing: a line break inside a cell has split the row, or the line is a note and no row.",
      fix: RESEND,
    }),
  },
  {
    fits: has("damage"),
    advise: () => ({ origin: "The program that wrote the file left this record broken.", fix: RESEND }),
  },
  {
    fits: isShifted,
    advise: () => ({
      origin: "The columns have shifted: several cells of the row hold what belongs beside them.",
      fix: `Look for a cell that was left out or put in. ${RESEND}`,
    }),
  },
  {
    fits: isOtherOrder,
    advise: (_, cause) => ({
      origin: "Day and month are in the other order here, as when rows from two systems or a spreadsheet are mixed.",
      fix: "Rows of that origin with a day up to 12 may have been loaded with day and month swapped, so ask for one order. To load these:",
      command: fixCommand(cause, (cell) => only(datesOf(cell))),
    }),
  },
  {
    fits: (symptom) => isDateFault(symptom) && datesOf(symptom.value ?? "").length > 0,
    advise: (_, cause) => ({
      origin: "These dates are written in another format than the rest of their column.",
      fix: "Show Sluice how to read them.",
      command: fixCommand(cause, (cell) => only(datesOf(cell))),
    }),
  },
  {
    fits: (symptom) => isDateFault(symptom) && guessDateFormat(symptom.value ?? "") !== null,
    advise: () => ({
      origin: "There is no such day or time: it is a typing mistake, or a filler for an unknown date.",
      fix: RESEND,
    }),
  },
  {
    fits: ({ fault, value }) => fault === "decimalMark" && numbersOf(value ?? "").length > 0,
    advise: (_, cause) => ({
      origin: "These numbers have the other decimal mark, as when rows come from a machine set to another country.",
      fix: "A number like 1,250 of that origin may have been misread, so ask for one mark. To load these:",
      command: fixCommand(cause, (cell) => only(numbersOf(cell))),
    }),
  },
  {
    fits: has("unit"),
    advise: (_, cause) => ({
      origin: "The unit or currency changes within the column, so the bare numbers cannot be compared.",
      fix: "Have them converted at the source. If one factor does it, give the converted values.",
      command: fixCommand(cause),
    }),
  },
  {
    fits: ({ fault, value }) => fault === "number" && WITH_UNIT.test(value ?? ""),
    advise: (_, cause) => ({
      origin: "A unit or a remark was typed after the number.",
      fix: "Give the values in the column's own unit.",
      command: fixCommand(cause),
    }),
  },
  {
    fits: has("codeAsNumber"),
    advise: () => ({
      origin:
        "These are probably codes, not quantities. A spreadsheet turns long ones into exponent form, and loses digits.",
      fix: "Export the column as text, and load it into a text column.",
    }),
  },
  {
    fits: has("zone"),
    advise: (_, cause) => ({
      origin: "The times are in another zone than was assumed, or fall in the hour in which the clocks change.",
      fix: "Have the export give each time with its offset. If the zone was wrong, name the right one.",
      command: [...replay(cause), "--timezone", "ZONE"],
    }),
  },
  {
    fits: (symptom) => isUnread(symptom) && !/\d/.test(symptom.value ?? ""),
    advise: (_, cause) => ({
      origin: "A word stands in place of a value, most likely for one that is not known yet.",
      fix: "If it means nothing, add it to a nulls step in the pipeline file's mapping, and replay.",
      command: replay(cause),
    }),
  },
  {
    fits: (symptom) => isUnread(symptom) && symptom.fault !== "fraction",
    advise: (_, cause) => ({
      origin: "These values are spelled in a way that the rest of their column is not, probably by hand.",
      fix: "Correct one or two, and Sluice finds the steps for the others.",
      command: fixCommand(cause),
    }),
  },
];
