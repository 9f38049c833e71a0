import { Parser } from "htmlparser2";
import { LIMITS, limitError } from "../limits.js";
import type { TextSource } from "../text-source.js";
import type { SheetRows } from "../workbook/sheet-rows.js";
import { TableBuilder } from "./table-builder.js";

const UNSEEN = new Set(["script", "style", "template", "title", "select"]);
const SECTIONS = new Set(["thead", "tbody", "tfoot"]);
const BREAKS = new Set(["br", "p", "div", "li", "hr", "h1", "h2", "h3", "h4", "h5", "h6"]);
const MAY_HIDE = new Set(["span", "div", "sup", "a"]);

/** Lists a page's tables in `tables`, puts the cells of each where `rowsFor` says, and yields the progress. */
export async function* scanTables(
  source: TextSource,
  tables: TableBuilder[],
  rowsFor: (index: number) => SheetRows | undefined,
): AsyncIterable<number> {
  const open: TableBuilder[] = [];
  const lines = new LineCounter();
  let [depth, unseenAt, isInCaption, hasEnded] = [0, 0, false, false];
  // What a table within a cell shows is also that cell's text.
  const write = (text: string, skip = 0): void => {
    for (let at = 0; at < open.length - skip; at++) open[at]?.write(text);
  };
  const parser: Parser = new Parser(
    {
      onopentag(name, attributes) {
        if (++depth > LIMITS.openTags) throw limitError("openTags", source.name);
        if (open.length > LIMITS.nesting) throw limitError("nesting", source.name);
        const table = open.at(-1);
        const isCell = name === "td" || name === "th";
        // A hidden tag that is never closed ends with its cell.
        if (isCell || name === "tr") unseenAt = 0;
        if (unseenAt > 0) return;
        if (name === "table") {
          if (table) table.holdsTables = true;
          const inner = new TableBuilder(attributes.id ?? "", source.name, rowsFor(tables.length));
          tables.push(inner);
          open.push(inner);
        } else if (isCell) {
          write(" ", 1);
          table?.startCell(attributes, lines.at(parser.startIndex));
        } else if (name === "tr") {
          write("\n", 1);
          table?.startRow(lines.at(parser.startIndex));
        } else if (SECTIONS.has(name)) table?.endSection();
        else if (UNSEEN.has(name) || (MAY_HIDE.has(name) && /display:\s*none/i.test(attributes.style ?? "")))
          unseenAt = depth;
        else if (BREAKS.has(name)) write("\n");
        else if (name === "sup") table?.startSuperscript();
        if (name === "caption" || isCell) isInCaption = !isCell;
      },
      ontext(text) {
        const table = open.at(-1);
        if (!table || unseenAt > 0) return;
        const collapsed = text.replace(/[ \t\r\n\f]+/g, " ");
        if (isInCaption) table.caption = (table.caption + collapsed).slice(0, 200);
        else write(collapsed);
      },
      onclosetag(name, isImplied) {
        if (depth-- === unseenAt) unseenAt = 0;
        const table = open.at(-1);
        if (!table) return;
        if (name === "caption") isInCaption = false;
        else if (name === "table") {
          if (hasEnded) table.endRow("the page ends inside this row, so it may be cut off");
          open.pop()?.endSection();
        } else if (isImplied) return;
        else if (name === "td" || name === "th") table.endCell();
        else if (name === "tr") table.endRow();
        else if (SECTIONS.has(name)) table.endSection();
        else if (BREAKS.has(name)) write("\n");
      },
    },
    { recognizeSelfClosing: true },
  );
  for await (const { text, progress } of source.chunks()) {
    lines.add(text);
    parser.write(text);
    yield progress;
  }
  hasEnded = true;
  parser.end();
  yield 1;
}

/** Turns offsets into lines. Offsets must not go back. */
class LineCounter {
  private breaks: number[] = [];
  private passed = 0;
  private earlier = 0;
  private length = 0;

  add(text: string): void {
    this.earlier += this.passed;
    this.breaks = this.breaks.slice(this.passed);
    this.passed = 0;
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.breaks.push(this.length + at);
    this.length += text.length;
  }

  at(offset: number): number {
    while ((this.breaks[this.passed] ?? offset) < offset) this.passed++;
    return this.earlier + this.passed + 1;
  }
}
