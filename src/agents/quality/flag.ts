import { z } from "zod";
import { profileTable } from "../../core/profile/profile-table.js";
import { findSuspects, type Suspect, type Suspects } from "../../core/quality/find-suspects.js";
import { compareNumbers, isPlainNumber } from "../../core/values/decimal.js";
import { detached } from "../../core/values/detached.js";
import { loadPrompt } from "../../models/prompt.js";
import type { Table } from "../../spec/table.js";
import { count } from "../../spec/words.js";
import { FileView } from "../file-view.js";
import type { ModelSession } from "../models.js";

const BATCH = 50;
const MOST_BATCHES = 20;
/** Of a suspect's row. */
const MOST_CELLS = 20;

const answer = z.object({
  verdicts: z.array(
    z.object({
      id: z.number().int(),
      wrong: z.boolean(),
      reason: z.string().max(300).optional(),
      suggestion: z.string().max(300).optional(),
    }),
  ),
});

type Verdict = z.infer<typeof answer>["verdicts"][number];

/**
 * The table's suspect cells by cause: `builtin`'s, less those that a model clears where one is given. Suspects in
 * `personal` columns, and others that it would see only as stand-ins, are not put to it.
 */
export async function flagTable(table: Table, session: ModelSession | null, personal?: Set<string>): Promise<Suspects> {
  const found = await findSuspects(table);
  if (!session || found.suspects.length === 0) return found;
  const warnings = [...found.warnings];
  if (!session.sendsValues)
    return {
      ...found,
      warnings: [...warnings, "The flags are builtin's. A model cannot judge values that it may not see."],
    };

  const view = new FileView(await profileTable(table), session, personal);
  const isMasked = ({ column, value }: Suspect) =>
    !value.startsWith(view.show([value], column)[0]?.replace(/…$/, "") ?? "");
  const open = found.suspects.filter((suspect) => !view.isPersonal(suspect.column) && !isMasked(suspect));
  const rows = await rowsAt(table, new Set(open.slice(0, BATCH * MOST_BATCHES).map(({ rows }) => rows[0] ?? 0)));
  const verdicts = new Map<Suspect, Verdict>();
  let reason = `A model judges only the ${count(BATCH * MOST_BATCHES, "cause")} with the most cells.`;
  for (let start = 0; start < Math.min(open.length, BATCH * MOST_BATCHES); start += BATCH) {
    const batch = open.slice(start, start + BATCH);
    const outcome = await judgeBatch(batch, rows, view, session);
    // What failed once would most likely fail, and be paid for, in every later batch.
    if (outcome.status === "gave-up") {
      reason = outcome.reason;
      break;
    }
    for (const verdict of outcome.result.verdicts) verdicts.set(batch[verdict.id - 1] as Suspect, verdict);
  }

  const unjudged = open.length - verdicts.size;
  if (unjudged > 0)
    warnings.push(`The flags ${verdicts.size > 0 ? `of ${count(unjudged, "cause")} ` : ""}are builtin's. ${reason}`);
  const suspects = found.suspects.flatMap((suspect) => {
    const { wrong = true, reason, suggestion } = verdicts.get(suspect) ?? {};
    if (!wrong) return [];
    // A long cell reaches the model cut short, and may come back so.
    const isUsable = suggestion !== undefined && suggestion !== suspect.value && !suggestion.endsWith("…");
    return { ...suspect, reason: reason || suspect.reason, suggestion: isUsable ? suggestion : suspect.suggestion };
  });
  const cleared = found.suspects.length - suspects.length;
  if (cleared > 0) warnings.push(`The model cleared ${count(cleared, "suspect value")}. Run without it to see them.`);
  return { ...found, suspects, warnings };
}

/** Rows count from 1. */
async function rowsAt(table: Table, wanted: Set<number>): Promise<Map<number, string[]>> {
  const found = new Map<number, string[]>();
  let row = 0;
  for await (const batch of table.batches()) {
    for (const cells of batch.rows) if (wanted.has(++row)) found.set(row, cells.slice(0, MOST_CELLS).map(detached));
    if (found.size === wanted.size) break;
  }
  return found;
}

/** From the tenth to the ninetieth of a hundred plain numbers, which an outlier does not move. */
function usualRange(samples: string[]): string[] {
  const sorted = samples.filter(isPlainNumber).sort(compareNumbers);
  return sorted.length * 2 > samples.length
    ? [0.1, 0.9].flatMap((share) => sorted[Math.floor(sorted.length * share)] ?? [])
    : [];
}

/** `builtin`'s reasons quote cells, so the model gets their parts, each through `show`. */
function judgeBatch(batch: Suspect[], rowsByNumber: Map<number, string[]>, view: FileView, session: ModelSession) {
  const show = (value: string, column: string) => view.show([value], column)[0];
  const names = view.file.columns.slice(0, MOST_CELLS).map(({ name }) => name);
  const ids = batch.map((_, n) => n + 1);
  return session.run({
    stage: "validate",
    agent: "quality",
    prompt: loadPrompt("quality-flag"),
    input: {
      rows: view.file.rows,
      columns: [...new Set(batch.flatMap(({ column, against }) => [column, against?.column ?? column]))].map((name) => {
        const profile = view.column(name);
        const commonest = profile.commonest(5).map(({ value, count }) => ({ value: show(value, name), count }));
        const range = view.isPersonal(name) ? [] : view.show(usualRange(profile.samples), name);
        return { name, commonest, ...(range.length > 0 && { usualRange: range }) };
      }),
      suspects: batch.map(({ column, value, kind, suggestion, against, rows }, n) => ({
        id: ids[n],
        column,
        value: show(value, column),
        kind,
        cells: rows.length,
        row: view.showRow(names, rowsByNumber.get(rows[0] ?? 0) ?? []),
        ...(suggestion && { suggestion: show(suggestion, column) }),
        ...(against && { against: { column: against.column, value: show(against.value, against.column) } }),
      })),
    },
    tools: view.tools(),
    result: answer,
    async check({ verdicts }) {
      const given = verdicts.map(({ id }) => id);
      const faults = {
        "These ids have no verdict": ids.filter((id) => !given.includes(id)),
        "These ids were not asked about": given.filter((id) => !ids.includes(id)),
        "These ids have several verdicts": given.filter((id, n) => given.indexOf(id) < n),
      };
      return Object.entries(faults).flatMap(([fault, at]) => (at.length > 0 ? `${fault}: ${at.join(", ")}.` : []));
    },
  });
}
