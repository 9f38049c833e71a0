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

/** Hashes of rows spread evenly over a file, then of its last row. They tell how much of it another file has. */
export class RowSketch {
  private hashes: number[] = [];
  private stride = 1;
  private next = 0;
  private seen = 0;
  private last: string[] | undefined;

  add(rows: string[][]): void {
    while (this.next < this.seen + rows.length) {
      this.hashes.push(hashRow(rows[this.next - this.seen] ?? []));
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
