import { nameWords } from "../../../core/name-words.js";
import type { Field } from "../../../spec/document.js";
import { amountsIn, decimalMark, same, sumOf } from "./amounts.js";
import { bareRows, type Column, cellIn, columnsOf, type Row, rowsUnder } from "./item-rows.js";
import { type Choice, type Layout, type Line, overlap, type Piece, piece } from "./layout.js";
import { isNumeric, phraseOf } from "./meaning.js";
import { shown } from "./rivals.js";
import { columnRole } from "./vocabulary/columns.js";
import { exactly } from "./vocabulary/phrases.js";

export interface Items {
  items: Map<Field, Choice>[];
  doubt?: string;
}

const MOST_TABLES = 5;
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
  const [first] = tables;
  const adding =
    tables.map((rows) => addingUp(rows, sums)).find(Boolean) ??
    (first ? undefined : bareAddingUp(bareRows(layout), sums));
  const end = first?.findIndex(({ role }) => role && role !== "carried") ?? 0;
  const rows = adding ?? first?.slice(0, end < 0 ? undefined : end).filter(({ role }) => !role) ?? [];
  if (rows.length === 0) return { items: [], doubt: "No table of items was found." };

  const mark = decimalMark(layout);
  const numberIn = (cell?: Piece) =>
    cell && amountsIn(piece(cell.line).line, mark).find(({ value }) => overlap(value, cell) > 0);
  const items = rows.map((row) => {
    const columns = [...row.cells.keys()];
    const choices = wanted.flatMap(({ field, headings, role }): [Field, Choice][] => {
      const isNamed = ({ heading, role: its }: Column) =>
        !!heading && headings.test(heading.key) && (!role || !its || its === role) && role !== "amount";
      const column = columns.find(isNamed) ?? columns.find((each) => role && each.role === role);
      const [cell, ...more] = (column && row.cells.get(column)) ?? [];
      if (!cell) return [];
      if (!isNumeric(field)) return [[field, { value: cell, more }]];
      const percent = /^-?\d[\d.,]* ?%$/.test(cell.text) ? cell : undefined;
      const value = role === "amount" ? row.amount.value : (percent ?? numberIn(cell)?.value);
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
  return { items, doubt: adding ? undefined : "The items that were found add up to none of the document's sums." };
}

/** The items up to the first line of sums at which they add up. Those of a section, or of a page, are passed. */
function addingUp(rows: Row[], sums: number[]): Row[] | undefined {
  const items: Row[] = [];
  let sum = 0;
  const isMet = () => items.length > 0 && sums.some((each) => same(each, sum));
  for (const row of rows) {
    if (row.role && row.role !== "carried" && isMet()) return items;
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

/** The lines that stand together right before the sums. */
function bareAddingUp(rows: Row[], sums: number[]): Row[] | undefined {
  const end = rows.findIndex(
    ({ role }, n) => role && ENDS_TABLE.includes(role) && rows.slice(0, n).some((row) => !row.role),
  );
  const items = rows
    .slice(0, Math.max(0, end))
    .filter(({ role }) => !role || ["shipping", "discount", "charge"].includes(role));
  const isMet = (some: Row[]) =>
    some.length > 0 && sums.some((sum) => same(sum, sumOf(some.map(({ amount }) => amount.number))));
  return [items, items.filter(({ role }) => !role)].find(isMet);
}

/** Whether quantity times price makes the amount, with any discount or tax that the row names. */
function multiplies({ line, amount }: Row, quantity: number, price: number, mark: "." | ","): boolean {
  const product = Math.abs(quantity * price);
  const percents = [...line.text.matchAll(/(\d+(?:[.,]\d+)?) ?%/g)].map((match) => Number(match[1]?.replace(",", ".")));
  const others = [...amountsIn(line, mark).map(({ number }) => Math.abs(number)), ...percents].slice(-8);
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
