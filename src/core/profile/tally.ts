export interface Example {
  value: string;
  line: number;
}

/** How many cells share a trait, and the first of them. */
export class Tally {
  count = 0;
  example: Example | null = null;

  add(value: string, line: number, times: number): void {
    this.count += times;
    if (!this.example || line < this.example.line) this.example = { value: detached(value), line };
  }
}

/** V8 copies anything shorter. */
const SHORTEST_SLICE = 13;

/** A cell is a slice of its whole chunk, and keeping it would keep the chunk. */
export function detached(text: string): string {
  return text.length < SHORTEST_SLICE ? text : ` ${text}`.slice(1);
}

export function entry<Key, Item>(map: Map<Key, Item>, key: Key, create: () => Item): Item {
  let item = map.get(key);
  if (item === undefined) {
    item = create();
    map.set(key, item);
  }
  return item;
}
