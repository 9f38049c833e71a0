import { SluiceError } from "../../spec/errors.js";
import { nameList } from "../name-list.js";
import type { Sheet, Workbook } from "./workbook.js";

const ASIDE_NAME =
  /^(read ?me|about|cover( ?(page|sheet))?|title|contents|index|info(rmation)?|instructions?|notes?|help|legend|summary|overview|meta ?data|settings|parameters|look-?ups?|lists|(data )?dictionary|definitions|glossary|pivot.*|deckblatt|hinweise)$/i;

/** The sheet that the user named, or else the one with the data. The warning names the others. */
export async function chooseSheet(
  book: Workbook,
  wanted: string | undefined,
): Promise<{ sheet: Sheet; warnings: string[] }> {
  const noun = book.format === "html" ? "table" : "sheet";
  const describe = ({ name, isHidden }: Sheet): string => `"${name}"${isHidden ? " (hidden)" : ""}`;
  const sheet = wanted === undefined ? await sheetWithData(book.sheets) : named(book.sheets, wanted);
  if (!sheet && wanted !== undefined && book.sheets.length > 0) {
    throw new SluiceError("usage", `there is no ${noun} "${wanted}"`, {
      place: book.name,
      remedy: `Give --sheet one of ${nameList(book.sheets.map(describe))}, or its number from 1.`,
    });
  }
  if (!sheet) {
    const problem = book.format === "html" ? "this web page has no table with data" : "every sheet is empty";
    throw new SluiceError("input", problem, { place: book.name, remedy: "Check that this is the file you meant." });
  }
  const others = book.sheets.filter((other) => other !== sheet).map(describe);
  const warning = `Read the ${noun} ${describe(sheet)} and passed over ${nameList(others, 50)}. --sheet reads another.`;
  return { sheet, warnings: others.length > 0 ? [warning] : [] };
}

function named(sheets: Sheet[], wanted: string): Sheet | undefined {
  const loose = (name: string): string => name.normalize().trim().toLowerCase();
  return (
    sheets.find(({ id }) => id === wanted) ??
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => loose(name) === loose(wanted)) ??
    (/^\d+$/.test(wanted) ? sheets[Number(wanted) - 1] : undefined)
  );
}

/** The first that is at least half as full as the fullest, so that the choice does not flip as a file grows. */
async function sheetWithData(sheets: Sheet[]): Promise<Sheet | undefined> {
  if (sheets.length === 1) return sheets[0];
  const filled: { sheet: Sheet; weight: number }[] = [];
  for (const sheet of sheets) {
    const weight = (await sheet.weight()) * (ASIDE_NAME.test(sheet.name.trim()) ? 0.05 : 1);
    if (weight > 0) filled.push({ sheet, weight });
  }
  const visible = filled.filter(({ sheet }) => !sheet.isHidden);
  const rivals = visible.length > 0 ? visible : filled;
  const most = rivals.reduce((best, { weight }) => Math.max(best, weight), 0);
  return rivals.find(({ weight }) => weight * 2 > most)?.sheet;
}
