// Records are known again by 64-bit hashes, which are kept in typed arrays: a million take 8 MB.

/** Two halves. One object serves for all records, so that hashing allocates nothing. */
type Hash = Int32Array;

const rotate = (bits: number, by: number) => (bits << by) | (bits >>> (32 - by));

function scatter(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/** Reading bytes four at a time is several times quicker than reading characters. */
const SCRATCH = Buffer.alloc(64 * 1024);
const SCRATCH_WORDS = new DataView(SCRATCH.buffer, SCRATCH.byteOffset, SCRATCH.length);

/** After MurmurHash3, with two halves that feed each other. Stored watermarks depend on it, so it must not change. */
export function hashInto(hash: Hash, text: string): void {
  const bytes = text.length * 3 + 4 <= SCRATCH.length ? SCRATCH : Buffer.alloc(Buffer.byteLength(text) + 4);
  const words = bytes === SCRATCH ? SCRATCH_WORDS : new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const length = bytes.write(text);
  words.setInt32(length, 0);
  let low = length;
  let high = ~length;
  for (let at = 0; at < length; at += 4) {
    const word = words.getInt32(at, true);
    low ^= Math.imul(rotate(Math.imul(word, 0x239b961b), 15), 0xab0e9789);
    low = (Math.imul((rotate(low, 19) + high) | 0, 5) + 0x561ccd1b) | 0;
    high ^= Math.imul(rotate(Math.imul(word, 0x38b34ae5), 17), 0xa1e38b93);
    high = (Math.imul((rotate(high, 13) + low) | 0, 5) + 0x0bcaa747) | 0;
  }
  hash[0] = scatter(low + high);
  hash[1] = scatter(high + (hash[0] as number));
}

const HASH_BYTES = 8;
const HASHES_PER_TEXT = 3072;

/** The records that a run has met and the next may meet again, each with its rough place in the cursor's order. */
export class MetRecords {
  private halves = new Int32Array(2048);
  private places = new Float64Array(1024);
  private size = 0;

  get isFull(): boolean {
    return this.size === this.places.length;
  }

  /** It must not be full. */
  add(hash: Hash, place: number): void {
    this.halves[2 * this.size] = hash[0] as number;
    this.halves[2 * this.size + 1] = hash[1] as number;
    this.places[this.size++] = place;
  }

  /** Forgets those below `lowest`, and makes room for as many more as are left. */
  keepFrom(lowest: number): void {
    const { halves, places } = this;
    let kept = 0;
    for (let n = 0; n < this.size; n++) {
      if ((places[n] as number) < lowest) continue;
      halves[2 * kept] = halves[2 * n] as number;
      halves[2 * kept + 1] = halves[2 * n + 1] as number;
      places[kept++] = places[n] as number;
    }
    this.size = kept;
    if (kept * 2 <= places.length) return;
    this.halves = new Int32Array(halves.length * 2);
    this.places = new Float64Array(places.length * 2);
    this.halves.set(halves);
    this.places.set(places);
  }

  /** Those from `lowest` on, as base64, many to a text. */
  pack(lowest: number): string[] {
    const texts: string[] = [];
    const bytes = Buffer.alloc(HASHES_PER_TEXT * HASH_BYTES);
    let at = 0;
    for (let n = 0; n < this.size; n++) {
      if ((this.places[n] as number) < lowest) continue;
      at = bytes.writeInt32LE(this.halves[2 * n] as number, at);
      at = bytes.writeInt32LE(this.halves[2 * n + 1] as number, at);
      if (at < bytes.length) continue;
      texts.push(bytes.toString("base64"));
      at = 0;
    }
    return at === 0 ? texts : [...texts, bytes.toString("base64", 0, at)];
  }
}

/** The records of the run before. Each can be taken as often as it was there, so twins count as two. */
export class SeenRecords {
  /** Per slot: the two halves, and 1 more than how many are left. An empty slot has 0 there. */
  private readonly slots: Int32Array;
  /** How many have not been taken. */
  left: number;

  constructor(packed: string[]) {
    this.left = packed.reduce((sum, text) => sum + Buffer.byteLength(text, "base64") / HASH_BYTES, 0);
    this.slots = new Int32Array(3 * Math.ceil(this.left * 1.5 + 1));
    for (const text of packed) {
      const bytes = Buffer.from(text, "base64");
      for (let from = 0; from + HASH_BYTES <= bytes.length; from += HASH_BYTES) {
        const [low, high] = [bytes.readInt32LE(from), bytes.readInt32LE(from + 4)];
        const at = this.find(low, high);
        this.slots[at] = low;
        this.slots[at + 1] = high;
        this.slots[at + 2] = (this.slots[at + 2] || 1) + 1;
      }
    }
  }

  take(hash: Hash): boolean {
    const at = this.find(hash[0] as number, hash[1] as number) + 2;
    const left = (this.slots[at] as number) - 1;
    if (left <= 0) return false;
    this.slots[at] = left;
    this.left--;
    return true;
  }

  private find(low: number, high: number): number {
    const { slots } = this;
    let at = 3 * ((low >>> 0) % (slots.length / 3));
    while (slots[at + 2] !== 0 && (slots[at] !== low || slots[at + 1] !== high)) at = (at + 3) % slots.length;
    return at;
  }
}
