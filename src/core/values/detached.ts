/** V8 copies anything shorter. */
const SHORTEST_SLICE = 13;

/** A copy to keep. A cell is a slice of its whole chunk, and keeping it would keep the chunk. */
export function detached(text: string): string {
  return text.length < SHORTEST_SLICE ? text : ` ${text}`.slice(1);
}
