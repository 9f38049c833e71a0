import { withoutAccents } from "./values/words.js";

const LONGEST_BYTES = 63;
/** Postgres keeps these for itself in every table. */
const SYSTEM_COLUMNS = ["tableoid", "xmin", "cmin", "xmax", "cmax", "ctid"];

const bytesOf = (text: string) => new TextEncoder().encode(text).length;

function cut(name: string, bytes: number): string {
  const letters = [...name].slice(0, bytes);
  while (bytesOf(letters.join("")) > bytes) letters.pop();
  return letters.join("").replace(/_$/, "");
}

/** `Order ID` and `orderId` are `order_id`. Never with a leading underscore, which marks Sluice's own columns. */
export function snakeCase(text: string, fallback: string): string {
  const name = withoutAccents(text)
    .replace(/(\p{Ll})(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, "$1$3_$2$4")
    .toLowerCase()
    .replaceAll("ß", "ss")
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, "_")
    .replace(/^_|_$/g, "");
  return cut(name, LONGEST_BYTES) || fallback;
}

/** A column's name for this header that none of `taken` has. */
export function columnName(header: string, taken: Iterable<string>): string {
  const used = new Set([...taken, ...SYSTEM_COLUMNS]);
  const base = snakeCase(header, header === "#" ? "number" : header === "%" ? "percent" : "column");
  let name = base;
  for (let n = 2; used.has(name); n++) name = `${cut(base, LONGEST_BYTES - 1 - String(n).length)}_${n}`;
  return name;
}
