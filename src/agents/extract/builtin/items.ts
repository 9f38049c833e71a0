import { nameWords } from "../../../core/name-words.js";
import { isNumeric } from "../../../core/values/type-families.js";
import type { Field, Problem } from "../../../spec/document.js";
import { type Amount, amountsIn, same, sumOf } from "./amounts.js";
import { bareRows, type Column, cellIn, columnsOf, type Row, rowsUnder, type Table } from "./item-rows.js";
import { type Choice, type Layout, type Line, overlap, type Piece } from "./layout.js";
import { phraseOf } from "./meaning.js";
import { shown } from "./rivals.js";
import { columnRole } from "./vocabulary/columns.js";
import { exactly } from "./vocabulary/phrases.js";
import { roleOf } from "./vocabulary/sums.js";
import { doubtOfWrapping, shareOut } from "./wrapping.js";

export interface Items {
  items: Map<Field, Choice>[];
  doubt?: Pick<Problem, "kind" | "message">;
}

const MOST_TABLES = 5;
const CHARGES = ["shipping", "discount", "charge"];
const ENDS_TABLE = ["subtotal", "net", "total", "final", "due"];

/** `sums` are what the items may add up to. */
export function chooseItems(layout: Layout, fields: Field[], sums: number[]): Items {
  const wanted = fields.map((field) => {
    const name = nameWords(field.name).join(" ");
    const headings = exactly([name, ...field.labels].map(phraseOf).filter(Boolean).join("|") || "$");
    return { field, headings, role: columnRole(name) ?? columnRole(name.replace(/^(?:line|item) /, "")) };
  });
  const roleOfHeading = (key: string) => columnRole(key) ?? wanted.find(({ headings }) => headings.test(key))?.role;
  const columnsAt = (line: Line) => columnsOf(line, roleOfHeading);
  const tables = layout.lines
    .flatMap((line) => (columnsAt(line) ? [line] : []))
    .slice(0, MOST_TABLES)
    .map((line) => rowsUnder(layout, line, columnsAt(line) ?? [], columnsAt));
  const first = tables[0]?.rows;
  const table = tables.find(({ rows }) => addingUp(rows, sums)) ?? tables[0];
  const adding = table
    ? (addingUp(table.rows, sums) ?? withCharges(table.rows, sums))
    : bareAddingUp(bareRows(layout), sums);
  const end = first?.findIndex(({ role }) => role && role !== "carried") ?? 0;
  const rows = adding ?? first?.slice(0, end < 0 ? undefined : end).filter(({ role }) => !role) ?? [];
  if (rows.length === 0) return { items: [], doubt: { message: "No table of items was found." } };

  const figures = rows.map(({ line, own }) => ({ index: line.index, own }));
  const wrapped = table && shareOut(figures, table.texts);
  for (const [n, row] of rows.entries()) if (wrapped?.[n]) describe(row, wrapped[n]);

  const { mark } = layout;
  const numberIn = (cell?: Piece) => cell && amountsIn(cell.line, mark).find(({ value }) => overlap(value, cell) > 0);
  const items = rows.map((row) => {
    keepFactors(row, numberIn);
    const columns = [...row.cells.keys()];
    const choices = wanted.flatMap(({ field, headings, role }): [Field, Choice][] => {
      const isHeaded = ({ heading, role: its }: Column) =>
        !!heading && headings.test(heading.key) && (!role || !its || its === role) && role !== "amount";
      const column = columns.find(isHeaded) ?? columns.find((each) => role && each.role === role);
      const [cell, ...more] = (column && row.cells.get(column)) ?? [];
      if (!cell) return [];
      if (!isNumeric(field.type))
        return [[field, { value: cell, more, doubt: doubtOfWrapping(row, [cell, ...more], rows) }]];
      const percent = /^-?\d[\d.,]* ?%$/.test(cell.text) ? cell : undefined;
      const isTwo = /\d ?[x×*+] ?\d/.test(cell.text) && !cellIn(row, "price");
      const value = role === "amount" ? row.amount.value : isTwo ? undefined : (percent ?? numberIn(cell)?.value);
      return value
        ? [[field, { value }]]
        : /[\p{L}\d]/u.test(cell.text)
          ? [[field, { doubt: `${shown(cell)} is not a number` }]]
          : [];
    });
    const [quantity, price] = [numberIn(cellIn(row, "quantity")?.[0]), numberIn(cellIn(row, "price")?.[0])];
    const priced = choices.find(([field]) => wanted.some((each) => each.field === field && each.role === "price"))?.[1];
    if (priced && quantity && price && !multiplies(row, quantity.number, price.number, mark))
      priced.doubt = `${shown(quantity.value)} times ${shown(price.value)} is not ${shown(row.amount.value)}`;
    return new Map(choices);
  });
  if (!adding)
    return {
      items,
      doubt: { kind: "sum", message: "The items that were found add up to none of the document's sums." },
    };
  if (wrapped === null)
    return { items, doubt: { message: "It is not clear which item each line of text belongs to." } };
  const unpriced = table && unpricedAmong(table, rows);
  return { items, doubt: unpriced && { message: `${shown(unpriced)} stands among the items, and has no amount.` } };
}

/** No sum shows that such an item was left out. */
function unpricedAmong({ rows: all, unpriced }: Table, items: Row[]): Piece | undefined {
  const { index, page } = (items.at(-1) as Row).line;
  const end = all.find(({ line }) => line.index > index)?.line.index ?? index;
  return unpriced.find(({ line }) => line.index < end && line.page <= page);
}

function describe({ cells }: Row, lines: Piece[]): void {
  cells.set([...cells.keys()].find(({ role }) => role === "description") ?? { role: "description" }, lines);
}

/** Where prices include the tax, shipping and discounts lead from the items straight to the total. */
function withCharges(rows: Row[], sums: number[]): Row[] | undefined {
  const end = rows.findIndex(({ role }) => role);
  const charges = rows
    .slice(end)
    .filter(({ role, amount }) => role && CHARGES.includes(role) && amount.number !== 0)
    .map((row): Row => {
      const own = row.line.cells.find(({ key }) => roleOf(key));
      const cells = new Map([...row.cells].filter(([{ role }]) => role === "amount"));
      return { ...row, own, cells: cells.set({ role: "description" }, own ? [own] : []) };
    });
  const items = [...rows.slice(0, end), ...charges];
  const sum = sumOf(items.map(({ amount }) => amount.number));
  return end > 0 && sums.some((each) => same(each, sum)) ? items : undefined;
}

/** Of prices with and without tax, or quantities ordered and shipped, keeps the two that make the amount. */
function keepFactors({ cells, amount }: Row, numberIn: (cell?: Piece) => Amount | undefined): void {
  const having = (role: string) => [...cells.keys()].filter((column) => column.role === role);
  const [quantities, prices] = [having("quantity"), having("price")];
  const valueIn = (column?: Column) => (column ? (numberIn(cells.get(column)?.[0])?.number ?? 0) : 1);
  const pair = (quantities.length > 0 ? quantities : [undefined])
    .flatMap((quantity) => prices.map((price) => [quantity, price]))
    .find(([quantity, price]) => same(valueIn(quantity) * valueIn(price), amount.number));
  for (const column of pair ? [...quantities, ...prices] : []) if (!pair?.includes(column)) cells.delete(column);
}

/** The items up to the first line of sums at which they add up. Those of a section, or of a page, are passed. */
function addingUp(rows: Row[], sums: number[]): Row[] | undefined {
  const items: Row[] = [];
  let sum = 0;
  const isMet = () => items.length > 0 && sums.some((each) => same(each, sum));
  for (const [n, row] of rows.entries()) {
    if ((row.role ? row.role !== "carried" : !isNamed(row)) && isMet()) return [...items, ...cancelling(rows.slice(n))];
    const isSum =
      row.role &&
      (row.role === "carried" || ENDS_TABLE.includes(row.role)) &&
      (same(row.amount.number, sum) ||
        !cellIn(row, "description") ||
        row.role === "subtotal" ||
        row.role === "carried");
    if (isSum || (row.role && !cellIn(row, "description"))) continue;
    items.push(row);
    sum += row.amount.number;
  }
  return isMet() ? items : undefined;
}

const isNamed = (row: Row) => !!cellIn(row, "description")?.some(({ text }) => /\p{L}/u.test(text));

/** The items before the subtotal that make no difference to it, as a delivery that is free or is taken off again. */
function cancelling(rows: Row[]): Row[] {
  const end = rows.findIndex((row) => !isNamed(row) || (row.role && !CHARGES.includes(row.role)));
  const items = /^(?:subtotal|net)$/.test(rows[end]?.role ?? "") ? rows.slice(0, end) : [];
  return same(sumOf(items.map(({ amount }) => amount.number)), 0) ? items : [];
}

/** The lines that stand together right before the sums. */
function bareAddingUp(rows: Row[], sums: number[]): Row[] | undefined {
  const end = rows.findIndex(
    ({ role }, n) => role && ENDS_TABLE.includes(role) && rows.slice(0, n).some((row) => !row.role),
  );
  const items = rows.slice(0, Math.max(0, end)).filter(({ role }) => !role || CHARGES.includes(role));
  const isMet = (some: Row[]) =>
    some.length > 0 && sums.some((sum) => same(sum, sumOf(some.map(({ amount }) => amount.number))));
  return [items, items.filter(({ role }) => !role)].find(isMet);
}

/** Whether quantity times price makes the amount, with any discount or tax that the row names. */
function multiplies(row: Row, quantity: number, price: number, mark: Layout["mark"]): boolean {
  const { line, amount } = row;
  const product = Math.abs(quantity * price);
  const percents = [...line.text.matchAll(/(\d+(?:[.,]\d+)?) ?%/g)].map((match) => Number(match[1]?.replace(",", ".")));
  const taken = ["quantity", "price", "description"] as const;
  const own = [amount.value, ...taken.flatMap((role) => cellIn(row, role) ?? [])].filter((each) => each.line === line);
  const printed = amountsIn(line, mark).filter(({ value }) => own.every((each) => overlap(each, value) <= 0));
  const others = [...printed.map(({ number }) => Math.abs(number)), ...percents].slice(-8);
  const lowered = [product, ...others.flatMap((other) => [product * (1 - other / 100), product - other])];
  const results = lowered.flatMap((net) => [
    net,
    ...percents.map((rate) => net * (1 + rate / 100)),
    ...others.map((tax) => net + tax),
  ]);
  // A price is rounded before it is printed.
  const slack = 0.006 + Math.abs(quantity) * 0.005;
  return results.some((result) => Math.abs(result - Math.abs(amount.number)) <= slack);
}
