import { readBody, scanNumber } from "./values/number.js";

const MOST_HASHES = 512;

/** The same for a row whatever the order of its cells, and the spaces around them. */
export function hashRow(cells: string[]): number {
  let [low, high] = [0, 0];
  for (const cell of cells) {
    const text = cell.trim();
    if (text === "") continue;
    let a = 0x811c9dc5;
    let b = 0x9e3779b9;
    for (let n = 0; n < text.length; n++) {
      a = Math.imul(a ^ text.charCodeAt(n), 0x01000193);
      b = Math.imul(b ^ (b >>> 15) ^ text.charCodeAt(n), 0x85ebca6b);
    }
    low = (low + Math.imul(a ^ (a >>> 16), 0x85ebca6b)) >>> 0;
    high = (high + (b ^ (b >>> 13))) >>> 0;
  }
  return (high >>> 12) * 2 ** 32 + low;
}

const MAY_BE_RESPELLED = /^.{0,4}\d/;
const DAY = /^(\d{1,4})[-/.](\d\d?)[-/.](\d\d?|\d{4})(?:[ T](\d\d?):(\d\d)(?::[\d.]+)?)?$/;

/** Drops what a spreadsheet changes as it saves: groups, zeros, the order of a date's parts, its century and seconds. */
function unspelled(cell: string): string {
  const text = cell.trim();
  if (!MAY_BE_RESPELLED.test(text)) return text.length <= 5 ? text.toLowerCase() : text;
  const day = DAY.exec(text);
  if (day)
    return `${day
      .slice(1, 4)
      .map((part) => Number(part) % 100)
      .sort()} ${Number(day[4] ?? 0)}:${day[5] ?? "00"}`;
  const written = scanNumber(text);
  const digits = written?.exponent === null && (readBody(written.body, ".") ?? readBody(written.body, ","));
  if (!written || !digits) return text;
  const short = digits.includes(".") ? digits.replace(/\.?0*$/, "") : digits;
  return (written.negative ? "-" : "") + short.replace(/^0+(?=\d)/, "");
}

/** As `hashRow`, and also the same however the row's numbers and dates are spelled. */
export const hashValues = (cells: string[]): number => hashRow(cells.map(unspelled));

/** Hashes of rows spread evenly over a file, then `hashRow` of its last. They tell how much of it another file has. */
export class RowSketch {
  private hashes: number[] = [];
  private stride = 1;
  private next = 0;
  private seen = 0;
  private last: string[] | undefined;

  constructor(private readonly hash: (cells: string[]) => number) {}

  add(rows: string[][]): void {
    while (this.next < this.seen + rows.length) {
      this.hashes.push(this.hash(rows[this.next - this.seen] ?? []));
      if (this.hashes.length === MOST_HASHES) {
        this.hashes = this.hashes.filter((_, n) => n % 2 === 0);
        this.stride *= 2;
      }
      this.next = this.hashes.length * this.stride;
    }
    this.seen += rows.length;
    this.last = rows.at(-1) ?? this.last;
  }

  finish(): number[] {
    return this.last ? [...this.hashes, hashRow(this.last)] : [];
  }
}
