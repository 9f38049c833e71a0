import { createJudge } from "../../core/judge.js";
import { Misfit } from "../../core/misfit.js";
import type { ColumnProfile } from "../../core/profile/column-profile.js";
import { valueCause, withAnswers } from "../../core/settle/answers.js";
import type { Inquiry } from "../../core/settle/inquiry.js";
import { fold } from "../../core/values/words.js";
import type { ColumnMapping, Mapping } from "../../spec/mapping.js";
import type { TargetColumn } from "../../spec/target.js";
import { list, quote } from "../../spec/words.js";
import { shareAnswers } from "../../store/answers.js";
import { readMemory } from "../../store/layouts.js";
import type { FileJob } from "../job.js";

/** Any sender may have a `2`, a `C` or a `CO`, and mean something else by it. */
const isTelling = (code: string) => /\p{L}/u.test(code) && (code.length > 2 || /\d/.test(code));

/**
 * After a large change of header, a sender counts as a new source, which knows no answers. A column gets the earlier
 * ones if it is plainly the same: each of its unknown values was answered for one source with the same delimiter, and
 * two things speak against chance, each a telling code or the column's header. Gives the mapping with those answers.
 */
export async function inheritAnswers(
  { run, layout, others }: FileJob,
  { mapping, targets }: { mapping: Mapping; targets: TargetColumn[] },
  profiles: ColumnProfile[],
  inquiry: Inquiry,
): Promise<Mapping> {
  const earlier = others.filter(({ mapping, sourceId }) => mapping && sourceId !== layout.sourceId);
  // Until its questions are answered, it is not known what a column comes from.
  if (layout.mapping || earlier.length === 0 || inquiry.questions.size > 0) return mapping;
  const { answers } = inquiry.memory;
  const known = answers.size;
  for (const column of mapping.columns) {
    const { target, from } = column;
    const profile = profiles.find(({ name }) => from.length === 1 && name === from[0]);
    if (!profile?.hasAllValues) continue;
    const codes = unknownValues(column, profile, targets, run.now);
    const causes = codes.map((code) => valueCause(target, code));
    if (!codes.some(isTelling)) continue;

    const knowing = [];
    for (const other of earlier) {
      const said = (await readMemory(run.database, other.sourceId)).answers;
      if (causes.every((cause) => said.get(cause)))
        knowing.push({ ...other, said: causes.map((cause) => said.get(cause)) });
    }
    const same = knowing.find(({ delimiter, mapping }) => {
      const was = mapping?.columns.find((each) => each.target === target)?.from ?? [];
      const hasHeader = was.some((name) => fold(name) === fold(profile.name));
      return delimiter === layout.delimiter && codes.filter(isTelling).length + Number(hasHeader) >= 2;
    });
    if (!same || new Set(knowing.map(({ said }) => JSON.stringify(said))).size > 1) continue;
    const shared = await shareAnswers(run.database, same.sourceId, layout.sourceId, causes);
    for (const { cause, answer } of shared) answers.set(cause, answer);
    if (shared.length === 0) continue;
    inquiry.approvals.add("review");
    inquiry.notes.add(
      `${quote(profile.name)} has the codes of an earlier layout, so the earlier answers hold for ${list(codes.map(quote))}.`,
    );
  }
  return answers.size > known ? withAnswers(mapping, targets, inquiry.memory) : mapping;
}

/** Those that would be asked about, each in one spelling. */
function unknownValues(column: ColumnMapping, profile: ColumnProfile, targets: TargetColumn[], now: string): string[] {
  const target = targets.find(({ name }) => name === column.target);
  // An expression may read other cells of the row.
  if (!(target?.values || target?.type === "boolean") || column.steps.some(({ op }) => op === "compute")) return [];
  const rows = [...profile.values.keys()].map((value) => [value]);
  const judge = createJudge({ version: 1, columns: [{ ...column, fixes: undefined }] }, column.from, targets, { now });
  const verdicts = judge.transform({ rows, lines: rows.map(() => 0), faults: [], progress: 1 });
  judge.validate(verdicts);
  const unknown = (verdicts.values[0] ?? []).flatMap((value) =>
    value instanceof Misfit && value.kind === "unknown" ? (value.value ?? []) : [],
  );
  return [...new Map(unknown.map((value) => [fold(value), value])).values()];
}
