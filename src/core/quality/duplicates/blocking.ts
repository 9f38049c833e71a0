import { countBits, mix } from "../bits.js";

const BANDS = 6;
const BAND_SIZE = 3;
/** Keys of their own go to this many columns, the most telling. */
const MOST_KEYED = 5;
/** How many earlier rows are fetched for each key. This keeps the work linear however common a value is. */
const MOST_NEIGHBOURS = 6;
const LONGEST = 100;
const SKETCH_WORDS = 8;
/** Rows that share less of their sketches than this are not worth comparing. */
const LEAST_OVERLAP = 0.65;

function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let n = 0; n < text.length; n++) hash = Math.imul(hash ^ text.charCodeAt(n), 0x01000193);
  return mix(hash);
}

/**
 * Finds the earlier records that a record may repeat, among the latest `window`, in memory of a fixed size. Records
 * meet if they agree in one column, in all but one, or in a band of MinHashes over their runs of three characters.
 */
export class BlockIndex {
  private readonly keyed: number[];
  private readonly width: number;
  /** A hash table of chains. An entry is `record * width + slot`, plus 1, and links to the one before it. */
  private readonly heads: Float64Array;
  private readonly links: Float64Array;
  private readonly keys: Uint32Array;
  private readonly sketches: Int32Array;
  private added = 0;

  constructor(
    weights: number[],
    private readonly window: number,
  ) {
    this.keyed = [...weights.keys()].sort((a, b) => (weights[b] ?? 0) - (weights[a] ?? 0)).slice(0, MOST_KEYED);
    this.width = BANDS + this.keyed.length * 2;
    this.heads = new Float64Array(window * this.width);
    this.links = new Float64Array(window * this.width);
    this.keys = new Uint32Array(window * this.width);
    this.sketches = new Int32Array(window * SKETCH_WORDS);
  }

  /** Takes normalised cells, and gives the numbers of the candidates. Records count from 0, in the order added. */
  add(cells: string[]): number[] {
    const record = this.added++;
    const size = this.keys.length;
    const found = new Set<number>();
    for (const [slot, key] of this.keysOf(cells, record).entries()) {
      if (key === null) continue;
      const head = this.heads[key % size] ?? 0;
      let entry = head - 1;
      for (let steps = 0; entry >= 0 && steps < MOST_NEIGHBOURS; steps++) {
        const other = Math.floor(entry / this.width);
        if (other <= record - this.window) break;
        if (this.keys[entry % size] === key && other !== record) found.add(other);
        entry = (this.links[entry % size] ?? 0) - 1;
      }
      const own = record * this.width + slot;
      this.links[own % size] = head;
      this.keys[own % size] = key;
      this.heads[key % size] = own + 1;
    }
    return [...found].filter((other) => this.overlap(record, other) >= LEAST_OVERLAP);
  }

  /** Also writes the record's sketch: a bit for each run of three characters. */
  private keysOf(cells: string[], record: number): (number | null)[] {
    const start = (record % this.window) * SKETCH_WORDS;
    const sketch = this.sketches.subarray(start, start + SKETCH_WORDS).fill(0);
    const least = new Uint32Array(BANDS * BAND_SIZE).fill(0xffffffff);
    for (const [place, cell] of cells.entries()) {
      const text = ` ${cell.slice(0, LONGEST)} `;
      for (let n = 0; n + 2 < text.length; n++) {
        const run = mix(
          ((text.charCodeAt(n) * 31 + place) * 257 + text.charCodeAt(n + 1)) * 257 + text.charCodeAt(n + 2),
        );
        const word = (run >>> 5) % SKETCH_WORDS;
        sketch[word] = (sketch[word] ?? 0) | (1 << (run & 31));
        for (let k = 0; k < least.length; k++) least[k] = Math.min(least[k] ?? 0, mix(run + k * 0x9e3779b9));
      }
    }
    const hashes = cells.map((cell, place) => mix(hashOf(cell.split(" ").sort().join("")) + place));
    const whole = hashes.reduce((sum, hash) => sum + hash, 0);
    const keys: (number | null)[] = [];
    for (let band = 0; band < BANDS; band++)
      keys.push(least.subarray(band * BAND_SIZE, (band + 1) * BAND_SIZE).reduce((key, hash) => mix(key ^ hash), band));
    for (const place of this.keyed) {
      const hash = hashes[place] ?? 0;
      keys.push(cells[place] === "" ? null : hash, cells.length > 2 ? mix(whole - hash) : null);
    }
    return keys;
  }

  /** The share of the smaller sketch that the other has too, so that an empty cell does not count against a pair. */
  private overlap(first: number, second: number): number {
    const [from, otherFrom] = [(first % this.window) * SKETCH_WORDS, (second % this.window) * SKETCH_WORDS];
    let [both, own, others] = [0, 0, 0];
    for (let n = 0; n < SKETCH_WORDS; n++) {
      const [a = 0, b = 0] = [this.sketches[from + n], this.sketches[otherFrom + n]];
      both += countBits(a & b);
      own += countBits(a);
      others += countBits(b);
    }
    return both / Math.min(own, others);
  }
}
