const [FEWEST_SLOTS, MOST_SLOTS] = [1 << 12, 1 << 24];
const FULLEST = 0.8;

/** Tells for certain that no key has come twice, in 64 MB at most. It may be wrong only in saying that one has. */
export class KeyWatch {
  /** One hash of a key finds its slot, and another is kept there. 0 is a free slot. */
  private readonly slots: Int32Array;
  private room: number;

  constructor(expectedKeys: number) {
    const size = Math.min(Math.max(2 ** Math.ceil(Math.log2(expectedKeys * 2)), FEWEST_SLOTS), MOST_SLOTS);
    this.slots = new Int32Array(size);
    this.room = size * FULLEST;
  }

  /** False if the key may have come before. */
  isNew(key: string): boolean {
    let place = 0x811c9dc5;
    let mark = 0x9e3779b9;
    for (let n = 0; n < key.length; n++) {
      place = Math.imul(place ^ key.charCodeAt(n), 0x01000193);
      mark = Math.imul(mark ^ (mark >>> 15) ^ key.charCodeAt(n), 0x85ebca6b);
    }
    mark ||= 1;
    const { slots } = this;
    const last = slots.length - 1;
    let at = (place ^ (place >>> 15)) & last;
    for (; slots[at] !== 0; at = (at + 1) & last) if (slots[at] === mark) return false;
    slots[at] = mark;
    return --this.room > 0;
  }
}
