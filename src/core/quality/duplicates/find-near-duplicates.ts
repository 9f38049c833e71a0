import { SluiceError } from "../../../spec/errors.js";
import type { Table } from "../../../spec/table.js";
import { count, list, quote } from "../../../spec/words.js";
import { detached } from "../../values/detached.js";
import { sampleColumns } from "../sample.js";
import { BlockIndex } from "./blocking.js";
import { compareRecords, describePair, normalise, weightOf } from "./compare-records.js";

export interface DuplicateOptions {
  /** The columns that say who or what a row is, as mappings name them. */
  columns: string[];
  /** The least similarity, from 0 to 1. Default: 0.85. */
  threshold?: number;
  /** How many rows back a match is looked for. Default: 200,000. */
  window?: number;
  /** Default: 10,000. */
  mostPairs?: number;
}

export interface ComparedRow {
  /** From 1, without the header. */
  row: number;
  line: number;
  /** Trimmed, in the order of `columns`. */
  values: string[];
}

export interface NearDuplicate {
  earlier: ComparedRow;
  later: ComparedRow;
  similarity: number;
  /** Such as: the same email; name is alike ("Jon Doe", "John Doe"). */
  evidence: string;
}

const SAMPLE_ROWS = 5000;
const MOST_CHARACTERS = 50_000_000;

interface Kept {
  row: number;
  line: number;
  /** Each as one text, which takes less memory and frees the chunk that the cells were cut from. */
  json: string;
  normalised: string;
}

/**
 * Each row that probably repeats an earlier one, with the likeliest such row: five copies make four pairs. Reads the
 * table twice, and compares each row with a bounded number of others.
 */
export async function findNearDuplicates(
  table: Table,
  { columns, threshold = 0.85, window = 200_000, mostPairs = 10_000 }: DuplicateOptions,
): Promise<{ pairs: NearDuplicate[]; warnings: string[] }> {
  const sample = await sampleColumns(table, SAMPLE_ROWS);
  const names = sample.map(({ name }) => name);
  const unknown = columns.find((name) => !names.includes(name));
  if (unknown !== undefined || columns.length === 0) {
    const problem = unknown === undefined ? "no column is named" : `there is no column ${quote(unknown)}`;
    throw new SluiceError("usage", `${problem} to find duplicates by`, {
      remedy: `Choose among ${list(names.map(quote))}.`,
    });
  }
  const places = columns.map((name) => names.indexOf(name));
  const weights = places.flatMap((place) => (sample[place] ? weightOf(sample[place]) : []));
  const index = new BlockIndex(weights, window);
  const kept = new Map<number, Kept>();
  const pairs: NearDuplicate[] = [];
  let [row, added, oldest, characters, unlisted] = [0, 0, 0, 0, 0];
  const sizeOf = (record?: Kept) => (record ? record.json.length + record.normalised.length : 0);
  const shown = ({ row, line, json }: Kept): ComparedRow => ({ row, line, values: JSON.parse(json) });

  for await (const batch of table.batches()) {
    const damaged = new Set(
      batch.faults.flatMap(({ index, column }) => (column === undefined || places.includes(column) ? index : [])),
    );
    for (const [at, raw] of batch.rows.entries()) {
      row++;
      const values = places.map((place) => raw[place]?.trim() ?? "");
      const cells = values.map(normalise);
      if (damaged.has(at) || cells.every((cell) => cell === "")) continue;
      const record = {
        row,
        line: batch.lines[at] ?? 0,
        json: JSON.stringify(values),
        normalised: detached(cells.join("\n")),
      };

      let [best, similarity]: [Kept | undefined, number] = [undefined, threshold];
      for (const candidate of index.add(cells)) {
        const other = kept.get(candidate);
        if (!other) continue;
        const score = compareRecords(other.normalised.split("\n"), cells, weights, threshold);
        if (score > similarity || (score === similarity && other.row < (best?.row ?? row)))
          [best, similarity] = [other, score];
      }
      if (best && pairs.length >= mostPairs) unlisted++;
      else if (best) {
        const [earlier, later] = [shown(best), shown(record)];
        const evidence = describePair(columns, earlier.values, later.values);
        pairs.push({ earlier, later, similarity: Math.floor(similarity * 100) / 100, evidence });
      }

      kept.set(added++, record);
      characters += sizeOf(record);
      while (kept.size > window || characters > MOST_CHARACTERS) {
        characters -= sizeOf(kept.get(oldest));
        kept.delete(oldest++);
      }
    }
  }

  const warnings = [
    ...(oldest > 0 ? [`Duplicates more than about ${count(kept.size, "row")} apart were not looked for.`] : []),
    ...(unlisted > 0 ? [`The list is full: it lacks ${count(unlisted, "more likely duplicate")}.`] : []),
  ];
  return { pairs, warnings };
}
