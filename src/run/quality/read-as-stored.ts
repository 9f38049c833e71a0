import type { ModelSession } from "../../agents/models.js";
import { createJudge } from "../../core/judge.js";
import { profileTable } from "../../core/profile/profile-table.js";
import { withAnswers } from "../../core/settle/answers.js";
import { Inquiry } from "../../core/settle/inquiry.js";
import { sourceNames } from "../../core/source-names.js";
import type { Database } from "../../postgres/database.js";
import { addSamples } from "../../postgres/describe-table.js";
import { SluiceError } from "../../spec/errors.js";
import { isLookedUp } from "../../spec/lookup.js";
import type { RowBatch, Table } from "../../spec/table.js";
import { readMemory } from "../../store/layouts.js";
import { type PipelineVersion, savePipeline } from "../../store/pipelines.js";
import { type Context, now } from "../context.js";
import { targetOf } from "../load/method.js";
import { adviceFrom } from "../plan/advice.js";
import { findLayout } from "../plan/find-layout.js";
import { makePlan } from "../plan/make-plan.js";
import { basisOf, precedentsOf } from "../plan/precedent.js";
import { targetRows } from "./target-rows.js";

/** The file's rows as a load would map them, and the target with only the columns that they fill. */
export async function readAsStored(
  context: Context,
  database: Database,
  version: PipelineVersion,
  input: Table,
  name: string,
  models: ModelSession | null,
) {
  const { pipeline } = version;
  const profile = await profileTable(input);
  if (profile.rows === 0)
    throw new SluiceError("input", "it has a header and no rows", {
      place: name,
      remedy: "Name a file with some data in it.",
    });
  const target = await targetOf(database, version);
  const { layout, others } = await findLayout(database, (await savePipeline(database, version)).id, input);
  const known = layout.basis === basisOf(pipeline, target) && input.hasHeader ? layout.mapping : null;
  if (target.exists) await addSamples(database, target);
  const inquiry = new Inquiry(await readMemory(database, layout.sourceId), name, version.yes);
  const plan = await makePlan({
    ...precedentsOf(pipeline, layout, [layout, ...others], input.hasHeader),
    ...{ pipeline, input, profile, target, inquiry, models, now: now() },
    advice: known ? adviceFrom(known, "builtin", "as before") : undefined,
  });
  const [open] = inquiry.questions.values();
  if (open) {
    throw new SluiceError(
      "input",
      `rules cannot be tried on it while this is open: ${open.question.replace(/\?$/, "")}`,
      {
        place: name,
        remedy: "Load or onboard it and answer there, or answer here with --dates, --decimal, --timezone or --yes.",
      },
    );
  }
  const mapping = withAnswers(plan.mapping, plan.targets, inquiry.memory);
  const judge = createJudge(mapping, sourceNames(input.columns), plan.targets, { now: now() });
  const verdictsOf = (batch: RowBatch) => {
    context.checkRunning();
    const verdicts = judge.transform(batch);
    judge.validate(verdicts);
    return verdicts;
  };
  // A looked-up column has its keys here, and a rule that fits those says nothing of what is stored.
  const columns = judge.columns.filter((column) => !isLookedUp(column));
  const names = columns.map((column) => column.name);
  const rows = targetRows(input, verdictsOf, judge.columns, names);
  return { sourceId: layout.sourceId, target: { ...target, columns }, rows };
}
