import type { Table } from "../../spec/table.js";
import { count } from "../../spec/words.js";
import { detached } from "../values/detached.js";
import type { Finding } from "./finding.js";
import { RowInspector } from "./row-inspector.js";
import { sampleColumns } from "./sample.js";

/** One cause: the cells of a column that have the same value and are suspect for the same reason. */
export interface Suspect extends Finding {
  /** As mappings name it. */
  column: string;
  /** Trimmed. */
  value: string;
  /** From 1, without the header, and counting damaged rows too. */
  rows: number[];
  /** The line of each row. */
  lines: number[];
}

export interface Suspects {
  /** The table's column names, and how many rows it has. */
  columns: string[];
  rows: number;
  /** The rows with a fault, of which a part or all was not checked. */
  damaged: number;
  /** Those with the most rows first. */
  suspects: Suspect[];
  warnings: string[];
}

export interface SuspectLimits {
  causes: number;
  cells: number;
}

const LIMITS: SuspectLimits = { causes: 50_000, cells: 500_000 };
const MOST_CHARACTERS = 30_000_000;

/** The cells that are probably wrong. Reads the table twice, in bounded memory: to learn from a sample, then to judge. */
export async function findSuspects(table: Table, limits = LIMITS): Promise<Suspects> {
  const sample = await sampleColumns(table);
  const columns = sample.map(({ name }) => name);
  const inspector = new RowInspector(sample);
  const causes = new Map<string, Suspect>();
  let [row, line, listed, unlisted, characters, damaged] = [0, 0, 0, 0, 0, 0];
  let unreadable: number[] = [];

  function report(place: number, value: string, finding: Finding): void {
    if (unreadable.includes(place)) return;
    const key = JSON.stringify([place, value, finding.reason]);
    let suspect = causes.get(key);
    if (listed >= limits.cells || (!suspect && (causes.size >= limits.causes || characters > MOST_CHARACTERS))) {
      unlisted++;
      return;
    }
    if (!suspect) {
      const { kind, reason, suggestion, against } = finding;
      suspect = {
        column: columns[place] ?? "",
        value: detached(value),
        kind,
        reason,
        suggestion: suggestion && detached(suggestion),
        ...(against && { against: { column: against.column, value: detached(against.value) } }),
        rows: [],
        lines: [],
      };
      causes.set(key, suspect);
      characters += key.length;
    }
    suspect.rows.push(row);
    suspect.lines.push(line);
    listed++;
  }

  for await (const batch of table.batches()) {
    let fault = 0;
    for (const [index, cells] of batch.rows.entries()) {
      row++;
      line = batch.lines[index] ?? 0;
      unreadable = [];
      while (batch.faults[fault]?.index === index) unreadable.push(batch.faults[fault++]?.column ?? -1);
      if (unreadable.length > 0) damaged++;
      if (!unreadable.includes(-1)) inspector.inspect(cells, report);
    }
  }

  const suspects = [...causes.values()].sort((a, b) => b.rows.length - a.rows.length);
  const warnings = unlisted > 0 ? [`The list is full: it lacks ${count(unlisted, "more suspect cell")}.`] : [];
  return { columns, rows: row, damaged, suspects, warnings };
}
