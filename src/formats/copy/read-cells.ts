import { Decimal } from "../../core/values/decimal.js";
import { exactCell } from "../../core/values/exact-text.js";
import type { ColumnType } from "../../spec/types.js";

const ESCAPES: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

const unescaped = (field: string) => field.replace(/\\(.)/gs, (_, letter: string) => ESCAPES[letter] ?? letter);

/** Where Postgres's spelling is not the plain one. */
const RESPELL: Partial<Record<ColumnType, (field: string) => string>> = {
  boolean: (field) => (field === "t" ? "true" : field === "f" ? "false" : field),
  float: (field) =>
    field.includes("e") && /^-?\d+(?:\.\d+)?e[+-]?\d{1,3}$/.test(field) ? Decimal(field).toFixed() : field,
};

/** Gives a reader of whole lines of COPY text. A row keeps its length, whatever the number of columns. */
export function cellReader(types: (ColumnType | null)[]): (lines: string) => string[][] {
  const respell = types.map((type) => (type && RESPELL[type]) ?? null);
  return (lines) => {
    const rows: string[][] = [];
    const next = (mark: string, from: number) => {
      const at = lines.indexOf(mark, from);
      return at < 0 ? lines.length : at;
    };
    let tab = next("\t", 0);
    let backslash = next("\\", 0);
    for (let at = 0; at < lines.length; ) {
      const lineEnd = next("\n", at);
      const cells: string[] = new Array(types.length);
      let count = 0;
      for (; at <= lineEnd; count++) {
        const end = Math.min(tab, lineEnd);
        if (backslash >= end) {
          const convert = respell[count];
          cells[count] = convert ? convert(lines.slice(at, end)) : exactCell(lines.slice(at, end));
        } else {
          const isNull = end - at === 2 && backslash === at && lines.charCodeAt(at + 1) === 78;
          cells[count] = isNull ? "" : unescaped(lines.slice(at, end));
          backslash = next("\\", end);
        }
        at = end + 1;
        if (end === tab) tab = next("\t", at);
      }
      if (count < types.length) cells.length = count;
      rows.push(cells);
    }
    return rows;
  };
}
