import { type PassThrough, Readable } from "node:stream";
import { finished } from "node:stream/promises";
import { ZipFile } from "yazl";
import { SluiceError } from "../../spec/errors.js";
import { count, quote } from "../../spec/words.js";
import { columnLetters } from "../column-letters.js";
import type { Chunks, Column, Notes, Row, Rows } from "./rows.js";
import { TYPED_CELLS, textCell } from "./xlsx-cells.js";
import { otherParts, SHEET_END, STYLE, sheetPath, sheetStart } from "./xlsx-parts.js";

/** Excel's limits. It has more columns than a Postgres result can. */
const [SHEET_ROWS, CELL_CHARACTERS] = [1_048_576, 32_767];
const [NARROWEST, WIDEST] = [12, 50];

/** Deals rows out to sheets. Text goes inline, since a table of shared strings would have to stay in memory. */
class Sheets {
  private readonly columns;
  private readonly source: AsyncIterator<Row[]>;
  private waiting: Row[] = [];
  private written = 0;

  constructor({ columns, batches }: Rows) {
    this.columns = columns.map(({ name, kind }: Column, n) => ({
      name,
      letters: columnLetters(n),
      typedCell: TYPED_CELLS[kind],
      inexact: 0,
    }));
    this.source = batches[Symbol.asyncIterator]();
  }

  async hasRows(): Promise<boolean> {
    if (this.waiting.length === 0) this.waiting = (await this.source.next()).value ?? [];
    return this.waiting.length > 0;
  }

  async *next(): AsyncIterable<string> {
    await this.hasRows();
    const widths = this.columns.map(({ name }, n) => {
      const longest = this.waiting.reduce((most, row) => Math.max(most, row[n]?.length ?? 0), name.length);
      return Math.min(WIDEST, Math.max(NARROWEST, longest + 4));
    });
    const header = this.columns.map(({ name, letters }) => `<c r="${letters}1"${textCell(name, STYLE.header)}`);
    yield `${sheetStart(widths)}<row r="1">${header.join("")}</row>`;
    let line = 1;
    while (line < SHEET_ROWS && (await this.hasRows())) {
      let xml = "";
      for (const row of this.waiting.splice(0, SHEET_ROWS - line)) xml += this.rowXml(row, String(++line));
      yield xml;
    }
    yield SHEET_END;
  }

  warnings(): string[] {
    return this.columns
      .filter(({ inexact }) => inexact > 0)
      .map(
        ({ name, inexact }) =>
          `Column ${quote(name)} has ${count(inexact, "value")} that a spreadsheet cannot hold exactly, written as text. Sums leave text out.`,
      );
  }

  private rowXml(row: Row, line: string): string {
    this.written++;
    let xml = `<row r="${line}">`;
    for (const [n, column] of this.columns.entries()) {
      const text = row[n] ?? null;
      if (text === null) continue;
      if (text.length > CELL_CHARACTERS) {
        const problem = `the value has ${count(text.length, "character")}, and a spreadsheet's cell holds ${count(CELL_CHARACTERS, "character")}`;
        throw new SluiceError("input", problem, {
          place: `row ${this.written}, column ${quote(column.name)}`,
          remedy: "Export to another format, or shorten the value in a query.",
        });
      }
      const typed = column.typedCell?.(text);
      if (typed === null) column.inexact++;
      xml += `<c r="${column.letters}${line}"${typed ?? textCell(text)}`;
    }
    return `${xml}</row>`;
  }
}

export async function* writeXlsx(rows: Rows, notes: Notes): Chunks {
  const sheets = new Sheets(rows);
  const zip = new ZipFile();
  const output = zip.outputStream as PassThrough;
  let sheet: Readable | undefined;
  let sheetCount = 0;

  const fill = async () => {
    do {
      sheet = Readable.from(sheets.next(), { objectMode: false });
      zip.addReadStream(sheet, sheetPath(++sheetCount), { compressionLevel: 3 });
      await finished(sheet);
    } while (await sheets.hasRows());
    for (const [path, xml] of otherParts(sheetCount)) zip.addBuffer(Buffer.from(xml), path);
    zip.end();
  };
  zip.on("error", (error) => output.destroy(error));
  fill().catch((error) => output.destroy(error));
  try {
    yield* output;
  } finally {
    sheet?.destroy();
  }
  notes.warnings.push(...sheets.warnings());
  if (sheetCount > 1)
    notes.warnings.push(`A sheet holds ${count(SHEET_ROWS - 1, "row")}, so the rows are on ${sheetCount} sheets.`);
}
