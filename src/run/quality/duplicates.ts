import { object, type Verdicts } from "../../core/judge.js";
import { Misfit } from "../../core/misfit.js";
import { findNearDuplicates, type NearDuplicate } from "../../core/quality/duplicates/find-near-duplicates.js";
import { causeOf } from "../../core/settle/inquiry.js";
import type { Queryable } from "../../postgres/database.js";
import type { Question } from "../../spec/question.js";
import type { QualitySettings } from "../../spec/rule.js";
import type { RowBatch, Table } from "../../spec/table.js";
import type { TargetColumn } from "../../spec/target.js";
import { count, list, quote } from "../../spec/words.js";
import type { StoredFile } from "../../store/files.js";
import { questionsUnder } from "../../store/questions.js";
import { hashOf } from "../../store/rows.js";
import { targetRows } from "./target-rows.js";

const MOST_QUESTIONS = 100;
const SHOWN_CELLS = 8;
/** What is alike, and the earlier row. The later one is added when it is held. */
const OWN_EVIDENCE = 2;

export interface DuplicateSearch extends NonNullable<QualitySettings["duplicates"]> {
  input: Table;
  /** Two rows with one key are the load's business, not a question. */
  key: string[];
  /** One of those columns or the key is protected, so no hash of its clear values may be kept. */
  isProtected: boolean;
  mapped: TargetColumn[];
  judge(batch: RowBatch): Verdicts;
}

interface Doubt {
  question: Question;
  answer?: string | null;
}

/** The rows of one file that may repeat an earlier one, by their place in it. */
export class Duplicates {
  private readonly doubts = new Map<number, Doubt>();
  private readonly warnings: string[] = [];
  private readonly met = new Set<number>();
  private readonly unasked = new Set<number>();

  private constructor(private readonly file: StoredFile) {}

  /** Without a search, as for released rows, those that have been asked about. */
  static async of(database: Queryable, file: StoredFile, search?: DuplicateSearch): Promise<Duplicates> {
    const duplicates = new Duplicates(file);
    const asked = await questionsUnder(database, file.sourceId, ["duplicate", file.hash, file.part]);
    if (search) await duplicates.find(search, await keptPairs(database, file));
    for (const { cause, body, answer } of asked) {
      const position = Number(JSON.parse(cause).at(-1));
      const stored = { ...body, cause, evidence: body.evidence.slice(0, OWN_EVIDENCE) };
      const question = search ? duplicates.doubts.get(position)?.question : stored;
      if (question) duplicates.doubts.set(position, { question, answer });
    }
    return duplicates;
  }

  /** Makes each such row wait, or filters it if that was the answer. */
  mark(verdicts: Verdicts, positionOf: (row: number) => number): void {
    if (this.doubts.size === 0) return;
    for (let row = 0; row < verdicts.cells.length; row++) {
      const position = positionOf(row);
      const { question, answer } = this.doubts.get(position) ?? {};
      if (!question || answer === "keep") continue;
      if (answer === "drop") {
        verdicts.objections.delete(row);
        verdicts.filtered.add(row);
      } else if (this.met.size < MOST_QUESTIONS || this.met.has(position)) {
        this.met.add(position);
        object(verdicts, row, {
          column: null,
          misfit: new Misfit("rule", "the row may repeat an earlier one"),
          question,
        });
      } else this.unasked.add(position);
    }
  }

  notes(): string[] {
    if (this.unasked.size === 0) return this.warnings;
    return [
      ...this.warnings,
      `${count(this.unasked.size, "more row")} may repeat an earlier one. Only the first ${MOST_QUESTIONS} wait for an answer, and these do not. Raise duplicates.threshold, or name more columns.`,
    ];
  }

  private async find(search: DuplicateSearch, kept: Set<unknown>): Promise<void> {
    const { input, mapped, judge, threshold } = search;
    const absent = search.columns.filter((name) => !mapped.some((column) => column.name === name));
    if (absent.length > 0) {
      this.warnings.push(`Duplicates were not looked for, since the file has nothing for ${list(absent)}.`);
      return;
    }
    const { columns } = search;
    const { pairs, warnings } = await findNearDuplicates(targetRows(input, judge, mapped, columns), {
      columns,
      threshold,
    });
    this.warnings.push(...warnings);
    const rows = await rowsOf(pairs, search);
    for (const { earlier, later, evidence } of pairs) {
      const [first, second] = [rows.get(earlier.row), rows.get(later.row)];
      if (search.key.length > 0 && first?.key === second?.key) continue;
      const pair = hashOf([columns, earlier.values, later.values, first?.key, second?.key]);
      if (kept.has(pair)) continue;
      const question: Question = {
        cause: causeOf("duplicate", this.file.hash, this.file.part, String(later.row - 1)),
        kind: "rows",
        stage: "validate",
        column: null,
        question: `Line ${later.line} of ${this.file.name} looks like a repeat of line ${earlier.line}. Keep it or drop it?`,
        options: ["keep", "drop"],
        suggestion: "drop",
        rejection: "keep",
        evidence: [evidence, `line ${earlier.line}: ${first?.text}`],
        ...(!search.isProtected && { subject: pair }),
      };
      this.doubts.set(later.row - 1, { question });
    }
  }
}

/** A snapshot brings the same two rows each day. Only `keep` carries over: no row is dropped by an answer about another file. */
async function keptPairs(database: Queryable, { sourceId }: StoredFile): Promise<Set<unknown>> {
  const asked = await questionsUnder(database, sourceId, ["duplicate"]);
  return new Set(asked.filter(({ answer }) => answer === "keep").map(({ body }) => body.subject));
}

/** The paired rows' keys and cells, by their numbers. */
async function rowsOf(pairs: NearDuplicate[], { input, key, mapped, judge }: DuplicateSearch) {
  const wanted = new Set(pairs.flatMap(({ earlier, later }) => [earlier.row, later.row]));
  const places = key.map((name) => mapped.findIndex((column) => column.name === name));
  const rows = new Map<number, { key: string; text: string }>();
  let number = 0;
  for await (const batch of wanted.size > 0 ? input.batches() : []) {
    let verdicts: Verdicts | undefined;
    for (const [row, cells] of batch.rows.entries()) {
      if (!wanted.has(++number)) continue;
      if (key.length > 0) verdicts ??= judge(batch);
      rows.set(number, {
        key: JSON.stringify(places.map((place) => verdicts?.values[place]?.[row])),
        text: cells.slice(0, SHOWN_CELLS).map(quote).join(", "),
      });
    }
    if (rows.size === wanted.size) break;
  }
  return rows;
}
