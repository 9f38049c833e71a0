import { z } from "zod";
import type { ColumnProfile } from "../core/profile/column-profile.js";
import type { TableProfile } from "../core/profile/profile-table.js";
import { type Verbatim, verbatim } from "../models/privacy/verbatim.js";
import type { ModelSession } from "../models/session.js";
import { defineTool, type Tool } from "../models/tool.js";
import { SluiceError } from "../spec/errors.js";
import { quote } from "../spec/words.js";
import { examplesOf, scattered } from "./examples.js";
import { inferType } from "./schema/infer-type.js";

const BRIEF_CELL = 40;
const FULL_CELL = 160;
/** Beyond this many columns, the first request lists names alone. */
const MOST_BRIEFS = 60;
const MOST_COUNTED = 25;
const ROWS_PER_PAGE = 10;

/** A file as a model may see it. Every cell that leaves passes through `show`. */
export class FileView {
  constructor(
    readonly file: TableProfile,
    private readonly session: ModelSession,
    /** Source columns that hold, or may hold, what the target marks as personal. */
    private readonly personal: Set<string> = new Set(),
  ) {}

  isPersonal(source: string): boolean {
    return this.personal.has(source);
  }

  /** Empty when no values are sent. */
  show(values: string[], name: string, pii = this.isPersonal(name), maxLength = FULL_CELL): string[] {
    return values.flatMap((value) => this.session.showCell(value, { pii, name, maxLength }) ?? []);
  }

  /** Cells under their columns' names, or null when no values are sent. */
  showRow(names: string[], cells: string[], pii?: boolean): Record<string, string> | null {
    if (!this.session.sendsValues) return null;
    return Object.fromEntries(names.map((name, n) => [name, this.show([cells[n] ?? ""], name, pii)[0] ?? ""]));
  }

  /** A constant of a step, if the model itself wrote it out. Any other may have come from a cell. */
  echo(value: string): Verbatim | null {
    return this.session.showCell(value, { pii: true, echo: true }) === value ? verbatim(value) : null;
  }

  column(name: string): ColumnProfile {
    const found = this.file.columns.find((column) => column.name === name);
    if (found) return found;
    throw new SluiceError("model", `there is no source column ${quote(name)}`, {
      remedy: "Use a name exactly as it is listed.",
    });
  }

  /** For the first request. Its size does not depend on the number of rows. */
  overview(): object {
    const { rows, columns } = this.file;
    return { rows, columns: columns.map((column, n) => (n < MOST_BRIEFS ? this.brief(column) : column.name)) };
  }

  private brief(column: ColumnProfile): object {
    const { name, empty, cells, hasAllValues, values } = column;
    const few = hasAllValues && values.size <= 6;
    const examples = this.show(few ? [...values.keys()] : examplesOf(column, 3), name, undefined, BRIEF_CELL);
    return {
      name,
      looksLike: inferType(column, null),
      ...(this.isPersonal(name) && examples.length > 0 && { masked: true }),
      ...(empty > 0 && { emptyPercent: Math.ceil((empty / cells) * 100) }),
      ...(examples.length > 0 && { [few ? "allValues" : "examples"]: examples }),
    };
  }

  private details(column: ColumnProfile): object {
    const { name, numbers, dates, values, hasAllValues, others } = column;
    const few = hasAllValues && values.size <= MOST_COUNTED;
    const counted = column.commonest(MOST_COUNTED).filter(({ count }) => few || count > 1);
    const commonest = counted.flatMap(({ value, count }) => this.show([value], name).map((shown) => [shown, count]));
    const examples = this.show(
      examplesOf(column, 8).filter((example) => !counted.some(({ value }) => value === example)),
      name,
    );
    return {
      name,
      ...(this.isPersonal(name) && { masked: true }),
      cells: {
        all: column.cells,
        empty: column.empty,
        nullWords: column.nullWords,
        numbers: numbers.count,
        dates: dates.count,
        other: others.count,
      },
      distinct: hasAllValues ? values.size : `over ${values.size}`,
      longest: column.longest,
      ...(numbers.count > 0 && {
        range: this.isPersonal(name) ? [] : this.show([String(numbers.min), String(numbers.max)], name),
        withLeadingZeros: numbers.leadingZeros.count,
      }),
      ...(others.example && others.count < column.filled && { firstOther: this.show([others.example.value], name) }),
      ...(commonest.length > 0 && { [few ? "allValues" : "commonest"]: commonest }),
      ...(examples.length > 0 && { examples }),
    };
  }

  tools(): Tool[] {
    const { rows, lines } = this.file.sample;
    return [
      defineTool({
        name: "profile_column",
        description: "One source column over the whole file: kinds of cells, range, and commonest values with counts.",
        input: z.object({ column: z.string() }),
        run: ({ column }) => this.details(this.column(column)),
      }),
      defineTool({
        name: "sample_rows",
        description: "Ten rows spread over the file, with these source columns. A higher page gives others.",
        input: z.object({ columns: z.array(z.string()).min(1).max(20), page: z.number().int().min(0).optional() }),
        run: ({ columns, page = 0 }) => {
          if (!this.session.sendsValues)
            return "The user lets no cell values leave their machine. Work from names and profiles.";
          const places = columns.map((name) => this.file.columns.indexOf(this.column(name)));
          const first = (page % Math.ceil(rows.length / ROWS_PER_PAGE)) * ROWS_PER_PAGE;
          return scattered(rows.length)
            .slice(first, first + ROWS_PER_PAGE)
            .sort((a, b) => a - b)
            .map((row) => ({
              line: lines[row],
              row: this.showRow(
                columns,
                places.map((place) => rows[row]?.[place] ?? ""),
              ),
            }));
        },
      }),
    ];
  }
}
