import { SluiceError } from "../../spec/errors.js";
import type { ReadOptions } from "../../spec/read-options.js";
import type { ColumnType } from "../../spec/types.js";
import { LIMITS, tooManyColumns } from "../limits.js";
import { share } from "../statistics.js";
import { isBlank } from "./cell-kind.js";
import { columnNames, madeUpNames } from "./column-names.js";
import { endsInProse, findContinuedColumn } from "./continued-rows.js";
import { findHeader } from "./find-header.js";
import { hasRowNames, namesScale } from "./first-row.js";
import type { Grid } from "./grid.js";
import { type Profile, profileOf } from "./profile.js";
import { describeRow, firstFilled, hasSignature, type Row, signature } from "./row.js";
import { type LengthCheck, learnLengths, usualLength } from "./row-lengths.js";
import { findSubtotals, shapesOf } from "./subtotals.js";
import { isRuler, isWordedAsComment } from "./wording.js";

/** What the first rows of a grid say about the table in it. */
export interface Layout {
  columns: string[];
  storedTypes: (ColumnType | null)[];
  /** The rows above the header, and the header's own. Blank rows are not counted. */
  titleRows: number;
  headerRows: number;
  /** The signature of each header row, to know it when it comes again. */
  headerSignatures: Set<string>;
  /** How many empty columns lie to the left of the table. */
  left: number;
  profile: Profile;
  isSoundLength: LengthCheck;
  /** The column whose text goes on in rows of its own, if the file is written that way. */
  continuedColumn: number | undefined;
  /** True when the last column is free text, which an unquoted line break would cut short with no other trace. */
  endsInProse: boolean;
  /** The line of a first row that may be the header as well as data. */
  doubtfulLine: number | undefined;
  /** True when blank lines between rows are so common that they set nothing apart. */
  isSpaced: boolean;
  /** True when lines that start with # may be comments: no option says otherwise and the data does not start so. */
  detectsComments: boolean;
  hasComments: boolean;
  warnings: string[];
}

interface HeadRow extends Row {
  types: (ColumnType | null)[] | undefined;
}

const HEAD_ROWS = { least: 40, most: 1000 };
const HEAD_CELLS = 10_000;
const HEAD_CHARACTERS = 16_000_000;

export async function findLayout(grid: Grid, options: ReadOptions): Promise<Layout> {
  const head = await readHead(grid, options);
  if (head.length === 0) {
    const remedy = options.skip ? "Give --skip a lower number." : "Check that it was exported whole.";
    const place = grid.part ? `${grid.name}, ${grid.part}` : grid.name;
    throw new SluiceError("input", options.skip ? `nothing is left below line ${options.skip}` : "it is empty", {
      place,
      remedy,
    });
  }
  const bounds = findHeader(head, grid, options);
  const body = head.slice(bounds.data, Math.max(bounds.end, bounds.data + 1));
  const written = head.slice(bounds.header, bounds.data);
  const namesRows = written.length === 1 && written.every((row) => hasRowNames(row, body, grid.delimiter));
  const header = namesRows ? written.map((row) => ({ ...row, cells: ["", ...row.cells] })) : written;
  const signatures = written.map((row) => signature(row.cells));
  const isRecord = ({ cells }: Row): boolean => !isRuler(cells) && !hasSignature(cells, signatures);
  const records = body.filter(isRecord);

  const [left, right] = grid.positional ? extent([...header, ...records]) : [0, lengthOf(header, records)];
  const names = header.length > 0 ? columnNames(header, right, grid.merges).slice(left) : madeUpNames(right - left);
  const inside = records
    .filter((row) => !isWordedAsComment(row.cells) && row.faults.every((fault) => fault.column !== undefined))
    .map((row) => (left === 0 ? row : { ...row, cells: row.cells.slice(left), kinds: row.kinds.slice(left) }));
  const profile = profileWithoutSubtotals(inside, Math.max(names.length, usualLength(inside)));
  const [first, ...others] = inside;
  const mayBeHeader =
    header.length === 0 && options.headerRows === undefined && first && namesScale(first, others, profile);
  const startsWithHash = records.filter((row) => row.cells.length === right && row.cells[0]?.startsWith("#"));
  return {
    columns: names,
    storedTypes: names.map((_, column) => storedType(records, column + left)),
    titleRows: bounds.header,
    headerRows: header.length,
    headerSignatures: new Set(written.map((row) => signature(row.cells.slice(left)))),
    left,
    profile: {
      ...profile,
      kinds: profile.kinds.slice(0, names.length),
      required: profile.required.slice(0, names.length),
    },
    isSoundLength: grid.positional ? (cells) => cells.length <= names.length : learnLengths(names, inside, profile),
    continuedColumn: findContinuedColumn(inside, profile),
    endsInProse: !grid.positional && endsInProse(inside, profile, names.length),
    doubtfulLine: mayBeHeader ? first.line : undefined,
    isSpaced: body.length > 3 && share(body, (row) => row.afterBlank) > 0.5,
    detectsComments:
      !grid.positional && options.comment === undefined && startsWithHash.every((row) => isWordedAsComment(row.cells)),
    hasComments: head.slice(0, bounds.header).some((row) => isWordedAsComment(row.cells)),
    warnings: [...headerWarnings(header, options), ...(namesRows ? [ROW_NAMES] : [])],
  };
}

const ROW_NAMES = "The header is one cell short, as R writes it. The first column was taken for row names.";

function profileWithoutSubtotals(rows: readonly Row[], width: number): Profile {
  const rough = profileOf(rows, width);
  const subtotals = new Set(findSubtotals(rows, rough));
  if (subtotals.size === 0) return rough;
  return {
    ...profileOf(
      rows.filter((row) => !subtotals.has(row)),
      width,
    ),
    subtotals: subtotals.size,
    subtotalShapes: shapesOf([...subtotals], rows),
  };
}

async function readHead(grid: Grid, { skip = 0, headerRows = 0 }: ReadOptions): Promise<HeadRow[]> {
  const head: HeadRow[] = [];
  let [cellCount, characters, afterBlank] = [0, 0, false];
  for await (const batch of grid.batches()) {
    for (const [index, cells] of batch.rows.entries()) {
      const line = batch.lines[index] ?? 0;
      if (line <= skip) continue;
      if (cells.length > LIMITS.columns) throw tooManyColumns(grid.name, line);
      const faults = batch.faults.filter((fault) => fault.index === index);
      if (faults.length === 0 && isBlank(cells)) {
        afterBlank = true;
        continue;
      }
      // A sheet may leave its empty rows out.
      afterBlank ||= grid.positional && line > (head.at(-1)?.line ?? line) + 1;
      const { kinds, filled } = describeRow(cells, line, afterBlank);
      const text = batch.textOf?.(index);
      head.push({ cells, kinds, filled, line, afterBlank, faults, text, types: batch.types?.[index] });
      afterBlank = false;
      cellCount += cells.length;
      for (const cell of cells) characters += cell.length;
      const count = head.length - headerRows;
      if (count >= HEAD_ROWS.most || (count >= HEAD_ROWS.least && cellCount > HEAD_CELLS)) return head;
      if (count > 2 && characters > HEAD_CHARACTERS) return head;
    }
  }
  return head;
}

function lengthOf(header: readonly Row[], records: readonly Row[]): number {
  return header.length > 0 ? Math.max(...header.map((row) => row.cells.length)) : usualLength(records);
}

/** The first column in use, and the one after the last. */
function extent(rows: readonly Row[]): [number, number] {
  const used = rows.filter((row) => row.filled > 0);
  if (used.length === 0) return [0, 1];
  const ends = used.map((row) => row.kinds.findLastIndex((kind) => kind !== "empty") + 1);
  return [Math.min(...used.map(firstFilled)), Math.max(...ends)];
}

function storedType(rows: readonly HeadRow[], column: number): ColumnType | null {
  const types = new Set<ColumnType>();
  for (const row of rows) {
    const type = row.types?.[column];
    if (type) types.add(type === "integer" || type === "float" ? "decimal" : type);
  }
  const [only] = types;
  return only && types.size === 1 ? only : null;
}

function headerWarnings(header: readonly Row[], options: ReadOptions): string[] {
  const warnings = header.flatMap((row) =>
    row.faults.map((fault) => `The header on line ${row.line} is damaged, so check its names: ${fault.message}.`),
  );
  if (options.headerRows !== undefined) return warnings;
  if (header.length === 0) {
    warnings.push(
      "The first row looks like data, so the columns are named col_1 and so on. --header-rows 1 takes it for the header.",
    );
  } else if (header.length > 1) {
    warnings.push(
      `Joined lines ${header[0]?.line}-${header.at(-1)?.line} into one header. --header-rows sets how many rows it takes.`,
    );
  }
  return warnings;
}
