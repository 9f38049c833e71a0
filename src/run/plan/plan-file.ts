import { snakeCase } from "../../core/column-name.js";
import { describeChanges } from "../../core/mapping-changes.js";
import { profileTable } from "../../core/profile/profile-table.js";
import { withAnswers } from "../../core/settle/answers.js";
import { hasChangedSpelling } from "../../core/settle/decide.js";
import type { Inquiry } from "../../core/settle/inquiry.js";
import { isMadeUpName, sourceNames } from "../../core/source-names.js";
import { isNumeric } from "../../core/values/type-families.js";
import { holdsValues } from "../../postgres/change-table.js";
import { addSamples } from "../../postgres/describe-table.js";
import type { ColumnMapping, Mapping } from "../../spec/mapping.js";
import type { TableChange, TargetColumn } from "../../spec/target.js";
import { list, quote } from "../../spec/words.js";
import { saveProposal, type WaitingProposal } from "../../store/layouts.js";
import type { Provenance } from "../../store/mappings.js";
import { pastAnswers } from "../../store/questions.js";
import type { FileJob } from "../job.js";
import { governDrift } from "../monitor/drift.js";
import { inheritAnswers } from "../review/inherit-answers.js";
import { type Advice, adviceFrom, PIPELINE_FILE } from "./advice.js";
import { mayEmptyFields } from "./emptied-fields.js";
import { headOf, isPlannedByTypes } from "./plan-copy.js";
import { basisOf, precedentsOf } from "./precedent.js";

export interface FilePlan extends Provenance {
  mapping: Mapping;
  targets: TargetColumn[];
  tableChanges: TableChange[];
  /** Null when the layout's mapping was taken on trust, and the file has not been read yet. */
  rows: number | null;
  /** What a model said. It is kept if the file turns out to wait, since an answer takes the file up with no model. */
  proposal?: WaitingProposal;
}

const MOST_PAST_ANSWERS = 12;

/**
 * A known layout's mapping, if nothing that it was settled for has changed. It reads only the spellings that it has
 * seen, so any other shows as a misfit while the rows stream, and the file is then planned in full.
 */
export function trustedPlan(job: FileJob, inquiry: Inquiry): FilePlan | null {
  const { layout, pipeline, target, input, isAlone } = job;
  // Without a header, only the values tell one source from another.
  if (
    !isAlone ||
    job.advice ||
    !layout.mapping ||
    layout.basis !== basisOf(pipeline, target) ||
    !input.hasHeader ||
    hasChangedSpelling(inquiry.memory)
  )
    return null;
  // A column with no name is left out of a table only while it is empty, which takes a full read to know.
  const read = layout.mapping.columns.flatMap(({ from }) => from);
  if (target.evolves && layout.columns.some((name) => isMadeUpName(name) && !read.includes(name))) return null;
  if (input.format.startsWith("json") && mayEmptyFields(layout.columns, job.others)) return null;
  // Under a decimal comma, a stored 1.125 would be over a thousand, and no misfit.
  const names = sourceNames(input.columns);
  const isStored = (name: string) => isNumeric(input.storedTypes[names.indexOf(name)] ?? null);
  const hasComma = ({ steps }: ColumnMapping) => steps.some((step) => step.op === "number" && step.decimal === ",");
  if (layout.mapping.columns.some((column) => hasComma(column) && column.from.some(isStored))) return null;
  const mapping = withAnswers(layout.mapping, target.columns, inquiry.memory);
  const changes = describeChanges(layout.mapping, mapping, []);
  return {
    mapping,
    targets: target.columns,
    tableChanges: [],
    rows: null,
    madeBy: "review",
    approvedBy: ["review"],
    changes,
  };
}

/** Profiles the whole file, unless its types say all, and plans from that. Null when it has no rows. */
export async function fullPlan(job: FileJob, inquiry: Inquiry): Promise<FilePlan | null> {
  const { run, pipeline, target, layout, file } = job;
  const isRouted = job.branch || pipeline.routes?.some(({ to }) => typeof to === "object");
  const input = isRouted ? await (await import("../classify/sorting.js")).routedRows(job) : job.input;
  const known = !isRouted && isPlannedByTypes(input, target, pipeline, run.now) ? input.database : undefined;
  const profile = await run.time("infer", async () =>
    known
      ? { ...(await profileTable(headOf(input))), rows: known.rows }
      : profileTable(input, (fraction) => run.progress(file.name, "infer", fraction)),
  );
  run.countRows("infer", profile.rows);
  if (profile.rows === 0) return null;

  const basis = basisOf(pipeline, target);
  const precedents = precedentsOf(pipeline, layout, [layout, ...job.others], input.hasHeader);
  const plan = await run.time("map", async () => {
    run.progress(file.name, "map", 0);
    if (target.exists) await lookAtTable(job);
    const asked = () => pastAnswers(run.database, job.ids.id, MOST_PAST_ANSWERS);
    // A known layout needs no agent, and should not wait for their vocabulary to load.
    const { makePlan } = await import("./make-plan.js");
    return makePlan({
      ...job,
      ...precedents,
      input,
      profile,
      whole: input === job.input ? undefined : await profileTable(job.input),
      inquiry,
      advice: earlierAdvice(job, basis),
      pastAnswers: asked,
      now: run.now,
    });
  });
  run.countRows("map", profile.rows);
  plan.mapping = await inheritAnswers(job, plan, profile.columns, inquiry);
  governDrift(job, plan.mapping, plan.changes, inquiry);

  const { by } = plan.advice.proposal;
  const isWorthKeeping = job.models && by !== PIPELINE_FILE && plan.advice.proposal.warnings.length === 0;
  const proposal = isWorthKeeping ? { basis, advice: plan.advice } : undefined;
  if (proposal && inquiry.questions.size > 0) await saveProposal(run.database, layout.id, proposal);
  const unused = plan.unused.filter((name) =>
    profile.columns.some((column) => column.name === name && (column.cells > column.empty || !isMadeUpName(name))),
  );
  if (inquiry.questions.size === 0) noteUnused(job, unused, inquiry);
  const described = Object.entries(pipeline.target.columns ?? {}).flatMap(([name, { description, classify }]) =>
    description && !classify ? name : [],
  );
  if (!job.models && by === "builtin" && described.length > 0 && !layout.mapping) {
    inquiry.notes.add(
      `Following the description of ${list(described)} needs a model (--model). It only guided the matching.`,
    );
  }
  const before =
    layout.mapping ??
    job.others.find((other) => other.mapping && (other.sourceId === layout.sourceId || target.evolves))?.mapping ??
    null;
  return {
    mapping: plan.mapping,
    targets: plan.targets,
    tableChanges: plan.changes,
    rows: profile.rows,
    proposal,
    madeBy: by,
    approvedBy: [...inquiry.approvals],
    changes: describeChanges(before, plan.mapping, target.exists ? plan.changes : []),
  };
}

/** Names the columns that go nowhere. One that is labelled is of use. */
export function noteUnused({ pipeline, branch, target }: FileJob, unused: string[], inquiry: Inquiry): void {
  const labelled = Object.values(pipeline.target.columns ?? {}).flatMap(({ classify }) => classify?.from ?? []);
  const names = unused.filter((name) => !labelled.some((from) => snakeCase(from, from) === snakeCase(name, name)));
  const where = branch || pipeline.routes ? ` into ${pipeline.target.table}` : "";
  if (names.length > 0)
    inquiry.notes.add(`Not loaded${where}, since they map to no column: ${list(names.map(quote), "and", 40)}.`);
  for (const { name, type } of target.columns)
    if (type === "json" && names.some((each) => each.startsWith(`${name}.`)))
      inquiry.notes.add(`To load ${quote(name)} as one JSON value, use --whole ${name}.`);
}

function earlierAdvice({ layout, input, advice, replays }: FileJob, basis: string): Advice | undefined {
  if (advice && replays === undefined) return advice as Advice;
  if (layout.proposal?.basis === basis) return layout.proposal.advice as Advice;
  return layout.mapping && layout.basis === basis && input.hasHeader
    ? adviceFrom(layout.mapping, "builtin", "as before")
    : undefined;
}

async function lookAtTable({ run, session, isAlone, target, pipeline }: FileJob): Promise<void> {
  // With a trusted plan, the session may be in the middle of a COPY.
  const database = isAlone ? run.database : session;
  // Hashes and masks say nothing of what belongs in their column.
  const columns = target.columns.filter(({ name }) => !pipeline.target.columns?.[name]?.protect);
  await addSamples(database, { ...target, columns });
  for (const column of target.columns)
    if (column.untyped && (await holdsValues(database, target, column.name))) column.untyped = undefined;
}
