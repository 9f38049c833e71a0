import type { ColumnType } from "../../spec/types.js";
import type { Merge } from "../structure/grid.js";
import type { SheetBatch } from "./sheet-rows.js";

interface Span extends Merge {
  text: string;
  type: ColumnType | null;
}

/** Text that is an amount, as in a page, where nothing is stored as a number. */
const AMOUNT = /^[^\p{L}\d]*\d[\d\s']*(?:[.,]\d{3})*(?:[.,]\d+)?[^\p{L}\d]*$/u;

/**
 * One pass that gives each row the label or date that is merged down beside it. A number stays in its first row
 * alone: repeated, it would be summed twice.
 */
export class MergeFiller {
  private readonly waiting: Merge[];
  private spans: Span[] = [];
  private firstFilled = 0;
  private firstNumber = 0;

  constructor(merges: Merge[]) {
    this.waiting = merges.toSorted((a, b) => b.firstLine - a.firstLine);
  }

  fill(batch: SheetBatch): SheetBatch {
    if (this.waiting.length + this.spans.length === 0) return batch;
    for (const [index, line] of batch.lines.entries()) {
      const [cells = [], types = []] = [batch.rows[index], batch.types[index]];
      this.spans = this.spans.filter((span) => span.lastLine >= line);
      for (const { firstColumn, firstLine, text, type } of this.spans) {
        if (cells[firstColumn]) continue;
        while (cells.length < firstColumn) types[cells.push("") - 1] = null;
        [cells[firstColumn], types[firstColumn]] = [text, type];
        this.firstFilled ||= firstLine;
      }
      for (let merge = this.waiting.at(-1); merge && merge.firstLine <= line; merge = this.waiting.at(-1)) {
        this.waiting.pop();
        const [text = "", type = null] = [cells[merge.firstColumn], types[merge.firstColumn]];
        const isFaulty = batch.faults.some((fault) => fault.index === index && fault.column === merge.firstColumn);
        if (merge.firstLine < line || !text || isFaulty) continue;
        if (type === "decimal" || (type === null && AMOUNT.test(text))) this.firstNumber ||= line;
        else this.spans.push({ ...merge, text, type });
      }
    }
    return batch;
  }

  warnings(): string[] {
    const filled = `Labels that are merged over several rows, first at row ${this.firstFilled}, were given to each of them.`;
    const left = `Numbers that are merged over several rows, first at row ${this.firstNumber}, stay in the top one alone.`;
    return [...(this.firstFilled ? [filled] : []), ...(this.firstNumber ? [left] : [])];
  }
}
