import { type Amount, amountsIn } from "./amounts.js";
import { datesIn } from "./dates.js";
import { type Layout, type Line, overlap, type Piece, piece } from "./layout.js";
import { type ColumnRole, columnRole } from "./vocabulary/columns.js";
import { exactly } from "./vocabulary/phrases.js";
import { type Role, roleOf } from "./vocabulary/sums.js";

export interface Column {
  heading?: Piece;
  role?: ColumnRole;
}

export interface Row {
  line: Line;
  /** Each column's text. A wrapped description has several pieces. */
  cells: Map<Column, Piece[]>;
  amount: Amount;
  /** Where it reads like a sum, a discount or a charge, and not like an item. */
  role?: Role;
  /** The description on the line of its figures. */
  own?: Piece;
}

export interface Table {
  rows: Row[];
  /** The lines that hold only a description, by their index. */
  texts: Map<number, Piece>;
  /** The descriptions of lines that have a quantity or a price, or say that they are free, and have no amount. */
  unpriced: Piece[];
}

const MOST_WRAPPED = 6;
const FREE = exactly("free|included|incl|no charge|n c|foc|gratis|gratuit|offert|inklusive|kostenlos");

export const cellIn = ({ cells }: Pick<Row, "cells">, role: ColumnRole) =>
  [...cells].find(([column]) => column.role === role)?.[1];

/** The columns of a table of items, if this line is its heading. */
export function columnsOf(line: Line, roleOfHeading: (key: string) => ColumnRole | undefined): Column[] | undefined {
  if (line.cells.length < 2 || line.cells.length > 16 || /\d[.,]\d\d|:/.test(line.text)) return undefined;
  const columns: Column[] = line.cells.map((heading) => ({ heading, role: roleOfHeading(heading.key) }));
  const having = (role: ColumnRole) => columns.filter((column) => column.role === role);
  const amount =
    having("amount").at(-1) ??
    having("price").at(-1) ??
    (having("quantity").length > 0
      ? having("tax").find((column) => column === columns.at(-1) && (column.heading?.text.length ?? 0) > 10)
      : undefined);
  // Beside "Description", "Item" is a code.
  const description =
    having("description").find(({ heading }) => /descri|bezeichn|beschr|omschr|design/.test(heading?.key ?? "")) ??
    having("description").find(({ heading }) => !/^(?:item|artikel|article|product)s?$/.test(heading?.key ?? "")) ??
    having("description")[0] ??
    (having("quantity").length > 0 ? columns.find(({ role }) => !role) : undefined);
  if (!amount || !description) return undefined;
  for (const column of having("amount")) column.role = undefined;
  for (const column of having("description")) column.role = "code";
  amount.role = "amount";
  description.role = "description";
  return columns;
}

export const isItemHeading = (line: Line) => !!columnsOf(line, columnRole);

/** Gives each cell the column that it stands under. */
function place(line: Line, columns: Column[]): Map<Column, Piece[]> {
  const cells = new Map<Column, Piece[]>();
  for (const [n, cell] of line.cells.entries()) {
    const fit = ({ heading }: Column) =>
      heading
        ? Math.min(overlap(heading, cell), 1) * 100 -
          Math.min(Math.abs(heading.start - cell.start), Math.abs(heading.end - cell.end))
        : 0;
    const column = (
      line.cells.length === columns.length ? columns[n] : columns.toSorted((a, b) => fit(b) - fit(a))[0]
    ) as Column;
    const [earlier] = cells.get(column) ?? [];
    cells.set(column, [earlier && column.role !== "amount" ? piece(line, earlier.start, cell.end) : cell]);
  }
  return cells;
}

/** The lines under a heading that have an amount, on every page, with the sums among them. */
export function rowsUnder(
  layout: Layout,
  heading: Line,
  first: Column[],
  columnsAt: (line: Line) => Column[] | undefined,
): Table {
  const { mark } = layout;
  const rows: Row[] = [];
  const texts: Table["texts"] = new Map();
  const unpriced: Piece[] = [];
  let columns = first;
  let open: Piece[] | undefined;
  let waiting: Map<Column, Piece[]> | undefined;
  for (const line of layout.lines.slice(heading.index + 1)) {
    const again = columnsAt(line);
    if (again || line.cells.length === 0 || line.offset === 0)
      [columns, open, waiting] = [again ?? columns, undefined, undefined];
    if (again || line.cells.length === 0) continue;
    const cells = place(line, columns);
    const [last] = cellIn({ cells }, "amount") ?? [];
    const amount = last && amountsIn(line, mark).findLast(({ value }) => overlap(value, last) > 0);
    const description = cellIn({ cells }, "description");
    const isSum = amount && last && amount.whole.start - last.start > 4;
    if (amount && (!isSum || roleOf(last.key))) {
      const isCounted =
        !!description &&
        !/^(?:grand |sub ?)?totals?:?$/.test(description[0]?.key ?? "") &&
        ["quantity", "price"].some((role) => /\d/.test(cellIn({ cells }, role as ColumnRole)?.[0]?.text ?? ""));
      const role = isCounted ? undefined : line.cells.map(({ key }) => roleOf(key)).findLast(Boolean);
      // The figures may stand on the last line of a description, or under it.
      const held = !description && !role && waiting ? waiting : undefined;
      for (const [column, pieces] of held ?? []) if (!cells.has(column)) cells.set(column, pieces);
      const [taken] = cellIn({ cells }, "description") ?? [];
      const before = rows.at(-1) && cellIn(rows.at(-1) as Row, "description");
      if (held && before?.at(-1) === taken) before?.pop();
      if (held && unpriced.at(-1) === taken) unpriced.pop();
      rows.push({ line, cells, amount, role, own: description?.[0] });
      [open, waiting] = [role ? undefined : cellIn({ cells }, "description"), undefined];
    } else {
      const [text] = description ?? [];
      const isOnlyText = text && [...cells.keys()].every(({ role }) => role === "description" || role === "unit");
      const isWrapped = isOnlyText && !/^[-=*]{2}/.test(text.text);
      if (isWrapped) texts.set(line.index, text);
      if (isWrapped && open && open.length < MOST_WRAPPED && Math.abs(text.start - (open[0]?.start ?? 0)) <= 4)
        open.push(text);
      else open = undefined;
      const hasFigure = (role: ColumnRole) => /^\W?\d[\d.,]*$/.test(cellIn({ cells }, role)?.[0]?.text ?? "");
      if (text && (hasFigure("quantity") || hasFigure("price") || FREE.test(last?.key ?? ""))) unpriced.push(text);
      waiting = text ? cells : undefined;
    }
  }
  return { rows, texts, unpriced };
}

const [DESCRIPTION, QUANTITY, PRICE, AMOUNT] = (["description", "quantity", "price", "amount"] as const).map(
  (role): Column => ({ role }),
) as [Column, Column, Column, Column];

/** Where there is no heading: lines of words that end in an amount, perhaps after a quantity and a price. */
export function bareRows(layout: Layout): Row[] {
  const { mark } = layout;
  return layout.lines.flatMap((line) => {
    const numbers = amountsIn(line, mark);
    const amount = numbers.at(-1);
    if (!amount?.isMoney || line.text.trimEnd().length - amount.whole.end > 3) return [];
    const [first] = numbers;
    const price = numbers.at(-2);
    const isFactor = (count?: Amount) =>
      count && price && count !== price && Math.abs(count.number * price.number - amount.number) < 0.011;
    const leads =
      first &&
      first !== amount &&
      !first.isMoney &&
      first.value.start === line.cells[0]?.start &&
      /^ ?[x×] |^ {2}/.test(line.text.slice(first.value.end));
    const quantity = [numbers.at(-3), leads ? first : undefined].find(isFactor) ?? (leads ? first : undefined);
    const figures = [amount, ...(isFactor(quantity) ? [price, quantity] : [])].filter(
      (each) => each && !(leads && each === first),
    ) as Amount[];
    const day = datesIn(line).find(({ value }) => value.text === line.cells[0]?.text)?.value;
    const from = leads
      ? first.value.end + (/^\s*[x×] /.exec(line.text.slice(first.value.end))?.[0].length ?? 0)
      : (day?.end ?? 0);
    const words = line.text
      .slice(from, Math.min(...figures.map(({ whole }) => whole.start)))
      .replace(/(?<![\s:.@(–-])[\s:.@(–-]+$/, "");
    const text = piece(line, from + (/^\s*[-*•] /.exec(words)?.[0].length ?? 0), from + words.length);
    if (!/\p{L}{2}/u.test(text.text)) return [];
    const cells = new Map([
      [DESCRIPTION, [text]],
      [AMOUNT, [amount.whole]],
    ]);
    if (quantity) cells.set(QUANTITY, [quantity.value]);
    if (price && isFactor(quantity)) cells.set(PRICE, [price.whole]);
    return { line, cells, amount, role: quantity ? undefined : roleOf(text.key) };
  });
}
