import type { Table } from "../../spec/table.js";
import { soundRows } from "../profile/profile-table.js";
import { sourceNames } from "../source-names.js";
import { isNullWord } from "../values/words.js";
import { mix } from "./bits.js";

const MOST_ROWS = 50_000;
const MOST_CELLS = 600_000;
const MOST_CHARACTERS = 16_000_000;
const FEWEST_ROWS = 100;
/** Neighbours are kept together, since rows about one thing often stand together. */
const RUN = 16;

/** The id of an empty cell or a word for nothing, and of a value that the sample lacks. */
export const MISSING = -1;
export const UNSEEN = -2;

export const isMissing = (value: string) => value === "" || isNullWord(value);

/** One column of the sampled rows, with a number for each distinct trimmed value. */
export class SampledColumn {
  readonly values: string[] = [];
  readonly counts: number[] = [];
  /** Per sampled row. */
  readonly ids: number[] = [];
  filled = 0;
  empty = 0;
  private readonly index = new Map<string, number>();

  constructor(readonly name: string) {}

  add(value: string): void {
    let id = this.idOf(value);
    if (id === UNSEEN) {
      id = this.values.push(value) - 1;
      this.index.set(value, id);
    }
    this.ids.push(id);
    if (value === "") this.empty++;
    if (id === MISSING) return;
    this.counts[id] = (this.counts[id] ?? 0) + 1;
    this.filled++;
  }

  idOf(value: string): number {
    return this.index.get(value) ?? (isMissing(value) ? MISSING : UNSEEN);
  }

  countOf(value: string): number {
    return this.counts[this.idOf(value)] ?? 0;
  }

  /** The filled cells in groups, largest first, each with its commonest value. Null leaves a value out. */
  groupBy<Key>(keyOf: (value: string) => Key | null): Group<Key>[] {
    const groups = new Map<Key, Group<Key> & { best: number }>();
    for (const [id, value] of this.values.entries()) {
      const key = keyOf(value);
      if (key === null) continue;
      const cells = this.counts[id] ?? 0;
      const group = groups.get(key);
      if (!group) groups.set(key, { key, cells, distinct: 1, example: value, best: cells });
      else {
        group.cells += cells;
        group.distinct++;
        if (cells > group.best) [group.example, group.best] = [value, cells];
      }
    }
    return [...groups.values()].sort((a, b) => b.cells - a.cells);
  }
}

export interface Group<Key> {
  key: Key;
  cells: number;
  distinct: number;
  example: string;
}

/** All sound rows of a small table. Of a large one, a bounded share from all over it, the same on every call. */
export async function sampleColumns(table: Table, mostRows = MOST_ROWS): Promise<SampledColumn[]> {
  const columns = sourceNames(table.columns).map((name) => new SampledColumn(name));
  const most = Math.min(mostRows, MOST_CELLS / columns.length);
  // As JSON, which frees the chunks that the cells were cut from.
  let kept: { json: string; lot: number }[] = [];
  let [seen, characters, bar] = [0, 0, 2 ** 32];
  for await (const batch of table.batches()) {
    for (const row of soundRows(batch).rows) {
      const lot = mix(Math.floor(seen++ / RUN));
      if (lot >= bar) continue;
      const json = JSON.stringify(row);
      kept.push({ json, lot });
      characters += json.length;
      if (kept.length <= FEWEST_ROWS || (kept.length <= most && characters <= MOST_CHARACTERS)) continue;
      bar *= 0.7;
      kept = kept.filter((each) => each.lot < bar);
      characters = kept.reduce((sum, each) => sum + each.json.length, 0);
    }
  }
  for (const { json } of kept) {
    const row: string[] = JSON.parse(json);
    for (let n = 0; n < columns.length; n++) columns[n]?.add(row[n]?.trim() ?? "");
  }
  return columns;
}
