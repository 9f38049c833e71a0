import { readFile, stat } from "node:fs/promises";
import { createRequire } from "node:module";
import type * as SheetJs from "@e965/xlsx";
import { messageOf } from "../../spec/errors.js";
import type { ReadOptions } from "../../spec/read-options.js";
import type { Table } from "../../spec/table.js";
import { damaged, notATable } from "../errors.js";
import type { Input } from "../input.js";
import { LIMITS, limitError } from "../limits.js";
import type { Scalar } from "../records/value.js";
import { booleanCell, errorCell, numberCell, textCell, uncalculatedCell } from "./cell-value.js";
import { GENERAL, type NumberFormat, parseFormat } from "./number-format.js";
import { weigh } from "./weigh.js";
import type { Sheet } from "./workbook.js";
import { workbookTable } from "./workbook-table.js";

// Only the CommonJS build brings the code pages that workbooks from before Excel 97 need.
const sheetJs: typeof SheetJs = createRequire(import.meta.url)("@e965/xlsx");

const BATCH_ROWS = 2000;
const ERRORS: Record<number, string> = {
  0: "#NULL!",
  7: "#DIV/0!",
  15: "#VALUE!",
  23: "#REF!",
  29: "#NAME?",
  36: "#NUM!",
  42: "#N/A",
};
const ENCRYPTED = ["an encrypted workbook or Office document", "Open it and save it without a password."] as const;

/** Opens a binary Excel workbook. The format ends at 65,536 rows, so it is read whole. */
export async function openXls(input: Input, isCompound: boolean, options: ReadOptions): Promise<Table> {
  if ((await stat(input.path)).size > LIMITS.xlsBytes) throw limitError("xlsBytes", input.name);
  const book = parse(await readFile(input.path), isCompound, input.name);
  const is1904 = Boolean(book.Workbook?.WBProps?.date1904);
  const formats = new Map<string, NumberFormat>();
  const readCell = ({ t: type, v: value, z: code }: SheetJs.CellObject): Scalar => {
    if (type === "b") return booleanCell(Boolean(value));
    if (type === "e") return errorCell(ERRORS[Number(value)] ?? "");
    if (typeof value !== "number") return textCell(String(value ?? ""));
    if (typeof code === "string" && !formats.has(code)) formats.set(code, parseFormat(code));
    // Past 2^53 the last digits of a float are noise, and the exponent has them rounded away.
    const stored = Number.isSafeInteger(value) ? String(value) : value.toExponential();
    return numberCell(stored, formats.get(String(code)) ?? GENERAL, is1904);
  };

  const sheets = book.SheetNames.map((name, index): Sheet => {
    const sheet = book.Sheets[name];
    const data: (SheetJs.CellObject | undefined)[][] = (sheet?.["!type"] !== "chart" && sheet?.["!data"]) || [];
    // Libraries that cannot calculate store empty text for every formula. One that can give "" may well mean it.
    const hasResults = data.some((cells) => cells.some((cell) => cell?.f && cell.v !== ""));
    const readOrHold = (cell: SheetJs.CellObject): Scalar =>
      cell.f && !hasResults && !cell.f.includes('""') ? uncalculatedCell(cell.f) : readCell(cell);
    const read: Sheet["read"] = async function* (rows) {
      for (const [column, info] of sheet?.["!cols"]?.entries() ?? [])
        if (info?.hidden) rows.hideColumns(column, column);
      for (const [row, cells = []] of data.entries()) {
        for (const [column, cell] of cells.entries()) if (cell) rows.set(column, readOrHold(cell));
        rows.endRow(row + 1, sheet?.["!rows"]?.[row]?.hidden);
        if ((row + 1) % BATCH_ROWS === 0) yield (row + 1) / data.length;
      }
      yield 1;
    };
    return {
      name,
      isHidden: Boolean(book.Workbook?.Sheets?.[index]?.Hidden),
      read,
      weight: () => weigh(read, `${input.name}, ${name}`),
      merges: async () =>
        (sheet?.["!merges"] ?? []).map(({ s, e }) => ({
          firstLine: s.r + 1,
          lastLine: e.r + 1,
          firstColumn: s.c,
          lastColumn: e.c,
        })),
    };
  });
  return workbookTable({ name: input.name, format: "xls", encoding: null, warnings: [], sheets }, options);
}

function parse(bytes: Buffer, isCompound: boolean, file: string): SheetJs.WorkBook {
  try {
    if (isCompound) checkStreams(bytes, file);
    const book = sheetJs.read(bytes, {
      dense: true,
      cellNF: true,
      cellStyles: true,
      cellText: false,
    });
    if (book.SheetNames.length < (book.Workbook?.Sheets?.length ?? 0)) throw new Error("sheets are missing");
    return book;
  } catch (cause) {
    if (/password-protected|Encryption/.test(messageOf(cause))) throw notATable(file, ...ENCRYPTED);
    throw damaged(file, "XLS workbook or Office document", cause);
  }
}

/** Word, PowerPoint, Outlook and encrypted XLSX files use the same container as XLS. */
function checkStreams(bytes: Buffer, file: string): void {
  const container = sheetJs.CFB.read(bytes, { type: "buffer" });
  const find = (name: string): { size: number; content?: Uint8Array } | null => sheetJs.CFB.find(container, `/${name}`);
  const workbook = find("Workbook") ?? find("Book");
  // SheetJS would read what is there of a file that is cut off, and say nothing.
  if (workbook && (workbook.content?.length ?? 0) < workbook.size) throw new Error("its end is missing");
  if (workbook) return;
  if (find("EncryptedPackage")) throw notATable(file, ...ENCRYPTED);
  if (find("WordDocument")) throw notATable(file, "a Word document");
  if (find("PowerPoint Document")) throw notATable(file, "a PowerPoint presentation");
  if (find("__properties_version1.0"))
    throw notATable(file, "an Outlook message", "Save its attachment and load that.");
  throw new Error("it holds no workbook");
}
