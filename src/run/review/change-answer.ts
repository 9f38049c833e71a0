import { describeChanges } from "../../core/mapping-changes.js";
import { partsOf, withoutAnswer } from "../../core/settle/answers.js";
import { causeOf } from "../../core/settle/inquiry.js";
import { NONE } from "../../core/settle/settle-matches.js";
import type { Database, Session } from "../../postgres/database.js";
import { LOCKS } from "../../postgres/locks.js";
import { qualified } from "../../postgres/table-name.js";
import { SluiceError } from "../../spec/errors.js";
import { type ColumnMapping, type Mapping, sameMapping } from "../../spec/mapping.js";
import {
  pipelineOfSource,
  replaceAnswer,
  runsUnderFormerAnswers,
  sharersOf,
  unsettleLayout,
} from "../../store/answers.js";
import { listLayouts, readMemory, rememberShown } from "../../store/layouts.js";
import { saveMapping } from "../../store/mappings.js";
import { readPipelineVersion } from "../../store/pipelines.js";
import type { StoredQuestion } from "../../store/questions.js";
import { checkAnswer } from "./check-answer.js";

export interface Changed {
  /** The earlier answer. */
  from: string;
  /** The runs whose rows may have gone by it, the oldest first. */
  replay: string[];
}

/** Puts a new answer in an earlier one's place, and has the source unlearn that. Nothing comes of the same answer again. */
export async function changeAnswer(
  database: Database,
  question: StoredQuestion,
  given: string,
  by: string,
): Promise<Changed | undefined> {
  const { id, kind, sourceId } = question;
  const place = `question ${id}`;
  if (kind === "fix")
    throw new SluiceError("usage", "a fix is not changed by an answer", {
      place,
      remedy: "Write the mapping into a pipeline file with sluice pipeline export, and correct it there.",
    });
  const answer = checkAnswer(question, given, place);
  const { pipelineId, versionId } = await pipelineOfSource(database, sourceId);
  // A load that is under way would teach its layout the old answer again.
  const tables = versionId === null ? [] : [qualified((await readPipelineVersion(database, versionId)).table)];
  return database.locked(LOCKS.table, tables, (session) =>
    session.transaction(async () => {
      const reach = { isShared: kind === "label" || kind === "audit", wasAssumed: kind === "audit" };
      let changed: Changed | undefined;
      for (const sharer of await sharersOf(session, id)) {
        const from = await replaceAnswer(session, sharer.id, answer, by);
        if (from === undefined) continue;
        await unlearnSpelling(session, { ...question, ...sharer }, from, answer);
        await unlearnMappings(session, pipelineId, { ...question, ...sharer }, answer);
        const runs = kind === "flag" ? [] : await runsUnderFormerAnswers(session, sharer.id, reach);
        changed = { from, replay: [...new Set([...(changed?.replay ?? []), ...runs])] };
      }
      return changed;
    }),
  );
}

/** An answer for the whole source takes the old one's place. One for a single file is one more way that it is spelled. */
async function unlearnSpelling(session: Session, { cause, sourceId }: StoredQuestion, from: string, to: string) {
  const [topic = ""] = partsOf(cause);
  const { shown } = await readMemory(session, sourceId);
  if (!shown.has(topic)) return;
  if (cause === causeOf(topic)) shown.get(topic)?.delete(from);
  await rememberShown(session, sourceId, shown, new Map([[topic, new Set([to])]]));
}

async function unlearnMappings(session: Session, pipelineId: number, question: StoredQuestion, answer: string) {
  const { kind, cause, sourceId } = question;
  for (const { id, mapping, ...layout } of await listLayouts(session, pipelineId)) {
    if (!mapping || layout.sourceId !== sourceId) continue;
    if (kind === "source" && layout.fingerprint !== partsOf(cause)[1]) continue;
    const body = kind === "source" ? withSource(mapping, question, answer) : withoutAnswer(mapping, cause);
    if (body && sameMapping(body, mapping)) continue;
    const provenance = { madeBy: "review", approvedBy: ["review"] };
    const saved =
      body && (await saveMapping(session, id, body, { ...provenance, changes: describeChanges(mapping, body, []) }));
    await unsettleLayout(session, id, saved?.id ?? null);
  }
}

/** Null for an answer that stands for what an agent proposed, which only that can say again. */
function withSource(mapping: Mapping, { column, sources = [] }: StoredQuestion, answer: string): Mapping | null {
  const target = column ?? "";
  const columns: ColumnMapping[] = mapping.columns.filter((each) => each.target !== target);
  if (sources.includes(answer)) columns.push({ target, from: [answer], steps: [] });
  else if (answer.startsWith("="))
    columns.push({ target, from: [], steps: [{ op: "constant", value: answer.slice(1) }] });
  else if (answer !== NONE) return null;
  return columns.length > 0 ? { ...mapping, columns } : null;
}
