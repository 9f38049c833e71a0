// COPY text is handled here as Latin-1, with a character for each byte: rows are only counted, sifted and hashed.
import type { AsBefore, Increment } from "../incremental/increment.js";

const [TAB, NEWLINE] = [9, 10];
const LEAST_BYTES = 64 * 1024;

interface Lines {
  bytes: Buffer;
  rows: number;
}

/** Gathers pieces into whole lines, and keeps those that pass. */
export async function* keptLines(
  pieces: AsyncIterable<Buffer>,
  passes: ((line: string) => boolean) | undefined,
): AsyncIterable<Lines> {
  let gathered: Buffer[] = [];
  let size = 0;
  for await (const piece of pieces) {
    size += piece.length;
    const cut = size < LEAST_BYTES ? 0 : piece.lastIndexOf(NEWLINE) + 1;
    if (cut > 0) {
      yield sift(Buffer.concat([...gathered, piece.subarray(0, cut)]), passes);
      gathered = [];
      size = piece.length - cut;
    }
    gathered.push(piece.subarray(cut));
  }
  yield sift(Buffer.concat(gathered), passes);
}

function sift(bytes: Buffer, passes: ((line: string) => boolean) | undefined): Lines {
  const text = bytes.toString("latin1");
  let [rows, kept, from] = [0, 0, 0];
  for (let at = 0, end = text.indexOf("\n"); end >= 0; at = end + 1, end = text.indexOf("\n", at)) {
    if (!passes || passes(text.slice(at, end))) rows++;
    else {
      kept += bytes.copy(bytes, kept, from, at);
      from = end + 1;
    }
  }
  return { bytes: from === 0 ? bytes : bytes.subarray(0, kept + bytes.copy(bytes, kept, from)), rows };
}

/** Tells the new rows by the cursor in the column at `place`. */
export function newRowTest(increment: Increment, place: number, columns: number, asBefore?: AsBefore) {
  return (line: string): boolean => {
    const start = place * 2 < columns ? afterTabs(line, place) : afterTabFromEnd(line, columns - place);
    const tab = line.indexOf("\t", start);
    return increment.isNewOrUnplaced(line.slice(start, tab < 0 ? line.length : tab), line, asBefore);
  };
}

/** Gives a line with only the columns at these places, in their order. */
export const onlyColumns = (places: number[]) => (line: string) => {
  const cells = line.split("\t");
  return places.map((place) => cells[place]).join("\t");
};

function afterTabs(line: string, tabs: number): number {
  let at = 0;
  for (let n = 0; n < tabs; n++) at = line.indexOf("\t", at) + 1;
  return at;
}

function afterTabFromEnd(line: string, tabs: number): number {
  let at = line.length;
  for (let left = tabs; left > 0 && at > 0; ) if (line.charCodeAt(--at) === TAB) left--;
  return at + 1;
}
