import { share } from "../statistics.js";
import { isMeasure, kindOf } from "../structure/cell-kind.js";
import { isRuler } from "../structure/wording.js";
import { charactersOf, type Span } from "./fixed-width.js";

type Line = string | string[];
type Range = [start: number, end: number];

const LONGEST_LINE = 10_000;

const textIn = (line: Line, [start, end]: Range): string => [...line.slice(start, end)].join("").trim();
const isFilled = (line: Line, at: number): boolean => (line[at] ?? " ") !== " ";

/** Finds columns that are lined up with spaces. Undefined unless the gaps run through the table from top to bottom. */
export function sniffColumns(texts: readonly string[], isSure: boolean): Span[] | undefined {
  const filled = texts.filter((text) => text.trim() !== "");
  if (filled.some((text) => text.length > LONGEST_LINE) || share(filled, (text) => text.includes("\t")) > 0.2)
    return undefined;
  const hasGap = (text: string): boolean => /\S {2,}\S/.test(text);
  const ruler = filled.slice(0, 20).find((text) => isRuler([text]) && /[-=] +[-=]/.test(text) && !text.includes("|"));
  const lines = filled.filter((text) => !isRuler([text]));
  if (!ruler && !isSure && (lines.length < 2 || share(lines, hasGap) < 0.5)) return undefined;

  const table = tableLines(lines.map(charactersOf));
  if (table.length === 0 || (!isSure && (table.length < 2 || table.length * 2 < lines.length))) return undefined;
  const stretches = ruler ? filledRanges([ruler], 0) : filledRanges(table, Math.floor(table.length / 20));
  const joined = ruler ? stretches : joinWords(stretches, table);
  const ranges = isSure && joined.length < 2 ? stretches : joined;
  if (ranges.length < 2) return undefined;
  const data = table.length > 2 ? table.slice(1) : table;
  return ranges.map((range) => spanOf(range, table, data));
}

/** The stretches in which more than `tolerance` lines have text. */
function filledRanges(lines: readonly Line[], tolerance: number): Range[] {
  const counts = new Uint32Array(Math.max(0, ...lines.map((line) => line.length)) + 1);
  for (const line of lines)
    for (let at = 0; at < line.length; at++) if (line[at] !== " ") counts[at] = (counts[at] ?? 0) + 1;
  const ranges: Range[] = [];
  let start = -1;
  for (const [at, count] of counts.entries()) {
    // The first line is likely the header, whose names stand also over columns that are mostly empty.
    const isUsed = count > tolerance || isFilled(lines[0] ?? "", at);
    if (isUsed && start < 0) start = at;
    if (!isUsed && start >= 0) {
      ranges.push([start, at]);
      start = -1;
    }
  }
  return ranges;
}

/** Leaves out the titles and notes, which run across the gaps of the lines in the middle or have none of their own. */
function tableLines(lines: readonly Line[]): Line[] {
  const middle = lines.slice(Math.floor(lines.length * 0.4), Math.ceil(lines.length * 0.8));
  const ranges = filledRanges(middle, Math.floor(middle.length / 10));
  const gaps = ranges.slice(1).map(([start], index): Range => [ranges[index]?.[1] ?? 0, start]);
  const wide = gaps.filter(([start, end]) => end - start > 1);
  const belongs = (line: Line): boolean => {
    const crosses = ([start, end]: Range): boolean =>
      !line.slice(start - 1, end + 1).includes(" ") && line.length > end;
    const used = ranges.filter((range) => textIn(line, range) !== "").length;
    const isProse = wide.length > 0 && !/\S {2,}\S/.test([...line].join("")) && used < ranges.length;
    return used >= Math.min(2, ranges.length) && used * 2 >= ranges.length - 1 && !isProse && !wide.some(crosses);
  };
  const first = lines.findIndex(belongs);
  return first < 0 ? [] : lines.slice(first, lines.findLastIndex(belongs) + 1);
}

/** Joins the stretches that are words of one column, which happen to have their spaces in the same place. */
function joinWords(ranges: readonly Range[], [top = "", ...data]: readonly Line[]): Range[] {
  const hasHeader = ranges.every((range) => !isMeasure(kindOf(textIn(top, range))));
  const valuesIn = (range: Range): string[] => data.map((line) => textIn(line, range)).filter(Boolean);
  const isTyped = (range: Range): boolean => share(valuesIn(range), (value) => kindOf(value) !== "text") >= 0.9;
  const joined: Range[] = [];
  for (const range of ranges) {
    const left = joined.at(-1);
    if (!left) {
      joined.push([...range]);
      continue;
    }
    const both: Range = [left[0], range[1]];
    const isNarrow = range[0] - left[1] === 1;
    const isUnnamed = hasHeader && (textIn(top, range) === "" || textIn(top, left) === "");
    const isPadded = data.some(
      (line) => isFilled(line, range[0]) && !isFilled(line, range[0] - 2) && textIn(line, left) !== "",
    );
    const isOneValue = valuesIn(both).length > 0 && share(valuesIn(both), (value) => isMeasure(kindOf(value))) === 1;
    const hasNoValues = valuesIn(range).length === 0 || valuesIn(left).length === 0;
    const isWords = (isOneValue && !hasHeader) || (!isPadded && !isTyped(left) && !isTyped(range));
    // A name that is set flush left may not reach the numbers below it.
    const isNameApart = hasHeader && valuesIn(left).length === 0 && textIn(top, range) === "";
    if (
      isNameApart ||
      (isNarrow && (isUnnamed ? textIn(top, left) !== "" || !isTyped(left) || isOneValue : hasNoValues || isWords))
    ) {
      left[1] = range[1];
    } else joined.push([...range]);
  }
  return joined;
}

function spanOf([start, end]: Range, table: readonly Line[], data: readonly Line[]): Span {
  const lines = data.filter((line) => textIn(line, [start, end]) !== "");
  const isCommon = (test: (line: Line) => boolean): boolean =>
    share(lines, test) >= 0.9 && table.slice(0, 1).every((line) => test(line) || textIn(line, [start, end]) === "");
  const isLeft = isCommon((line) => isFilled(line, start) && !isFilled(line, start - 1));
  const isRight = isCommon((line) => isFilled(line, end - 1) && !isFilled(line, end));
  return { start, end, aligned: isLeft ? (isRight ? "both" : "left") : isRight ? "right" : "neither" };
}
