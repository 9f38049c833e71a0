import { columnOf } from "../column-letters.js";
import { type Attributes, isTrue, type PartHandler, unescapeText } from "../office-part.js";
import type { Scalar } from "../records/value.js";
import { booleanCell, errorCell, isoDateCell, numberCell, textCell, uncalculatedCell } from "./cell-value.js";
import { GENERAL, type NumberFormat } from "./number-format.js";
import type { SheetRows } from "./sheet-rows.js";

/** What the cells of a sheet refer to. */
export interface SheetContext {
  strings: string[];
  /** By style number. */
  formats: NumberFormat[];
  is1904: boolean;
  /** True when the zeros stored for formulas only stand in for results that were never calculated. */
  hasPlaceholders: boolean;
}

/** Turns the XML of a worksheet into cells. */
export class SheetHandler implements PartHandler {
  private line = 0;
  private isHidden = false;
  private column = -1;
  private cell: Attributes | undefined;
  private value: string | undefined;
  private formula: string | undefined;
  private inside: "value" | "formula" | "phonetic" | undefined;

  constructor(
    private readonly context: SheetContext,
    private readonly rows: SheetRows,
  ) {}

  open(name: string, attributes: Attributes): void {
    if (name === "c") {
      this.column = attributes.r ? columnOf(attributes.r) : this.column + 1;
      this.cell = attributes;
      this.value = undefined;
      this.formula = undefined;
    } else if (this.cell) {
      if (this.inside === "phonetic") return;
      if (name === "v" || name === "t") {
        this.inside = "value";
        this.value ??= "";
      } else if (name === "f") {
        this.inside = "formula";
        this.formula = "";
      } else if (name === "is") this.value = "";
      else if (name === "rPh") this.inside = "phonetic";
    } else if (name === "row") {
      this.line = Number(attributes.r) || this.line + 1;
      this.isHidden = isTrue(attributes.hidden);
      this.column = -1;
    } else if (name === "col" && isTrue(attributes.hidden)) {
      this.rows.hideColumns(Number(attributes.min) - 1, Number(attributes.max) - 1);
    }
  }

  text(text: string): void {
    if (this.inside === "value") this.value += text;
    else if (this.inside === "formula") this.formula += text;
  }

  close(name: string): void {
    if (name === "c") {
      const cell = this.cell && this.read(this.cell);
      if (cell) this.rows.set(this.column, cell);
      this.cell = undefined;
    } else if (name === "row") this.rows.endRow(this.line, this.isHidden);
    else if (this.inside !== "phonetic" || name === "rPh") this.inside = undefined;
  }

  private read({ t: type, s: style }: Attributes): Scalar | undefined {
    const { value, formula, context } = this;
    const isText = type === "str" || type === "inlineStr";
    if (formula !== undefined) {
      const isMissing =
        value === undefined || (!isText && (value === "" || (value === "0" && context.hasPlaceholders)));
      if (isMissing) return uncalculatedCell(formula);
    }
    if (!value) return undefined;
    if (isText) return textCell(unescapeText(value));
    if (type === "s") {
      const text = context.strings[Number(value)];
      return text === undefined
        ? { type: null, text: "#MISSING", fault: "the workbook has lost this cell's text" }
        : textCell(text);
    }
    const stored = value.trim();
    if (!stored) return undefined;
    if (type === "b") return booleanCell(isTrue(stored));
    if (type === "e") return errorCell(stored);
    const format = context.formats[Number(style ?? 0)] ?? GENERAL;
    return type === "d" ? isoDateCell(stored, format) : numberCell(stored, format, context.is1904);
  }
}
