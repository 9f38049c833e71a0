import { type MappingResult, type MappingTask, proposeMapping } from "../../agents/mapping/agent.js";
import { personalSources } from "../../agents/mapping/privacy.js";
import type { ModelSession } from "../../agents/models.js";
import { hasDoubts, inferSchema } from "../../agents/schema/agent.js";
import type { InferredColumn } from "../../agents/schema/builtin.js";
import { compileMapping } from "../../core/compile-mapping.js";
import type { TableProfile } from "../../core/profile/profile-table.js";
import { causeOf, type Inquiry } from "../../core/settle/inquiry.js";
import { settleMapping } from "../../core/settle/settle-mapping.js";
import { settleMatches } from "../../core/settle/settle-matches.js";
import { isMadeUpName } from "../../core/source-names.js";
import { SluiceError } from "../../spec/errors.js";
import { withKeys } from "../../spec/lookup.js";
import type { Mapping } from "../../spec/mapping.js";
import type { Pipeline } from "../../spec/pipeline.js";
import type { Table } from "../../spec/table.js";
import type { TableChange, TargetColumn } from "../../spec/target.js";
import { list, quote } from "../../spec/words.js";
import type { ResolvedTarget } from "../resolve-target.js";
import { type Advice, adviceFrom, PIPELINE_FILE } from "./advice.js";
import { withEmptiedFields } from "./emptied-fields.js";
import { evolve } from "./evolve.js";
import { fingerprintOf } from "./find-layout.js";
import { findCopies, pinnedColumns } from "./plan-copy.js";
import { intentOf, type Precedents, pinnedMapping } from "./precedent.js";

export interface Planning extends Precedents {
  pipeline: Pipeline;
  input: Table;
  profile: TableProfile;
  /** Where `input` has only the rows of one route: the others still show how the file is spelled. */
  whole?: TableProfile;
  target: ResolvedTarget;
  inquiry: Inquiry;
  models: ModelSession | null;
  pastAnswers?: MappingTask["pastAnswers"];
  /** From before, or the layout's own mapping where nothing but the spelling can have changed. */
  advice?: Advice;
  now: string;
}

export interface Plan {
  /** Not to be used while the inquiry has questions. */
  mapping: Mapping;
  /** The target's columns once `changes` are made. */
  targets: TargetColumn[];
  changes: TableChange[];
  advice: Advice;
  /** Source columns that go nowhere. */
  unused: string[];
}

/** The `infer` and `map` stages: agents propose, and the core settles what it can and asks the rest. It writes nothing. */
export async function makePlan(planning: Planning): Promise<Plan> {
  const { pipeline, input, profile, target, inquiry, now } = planning;
  const sources = profile.columns.map(({ name }) => name);
  const pinned = pinnedMapping(pipeline, sources, now);
  const situation = { ...planning, file: profile, hasHeader: input.hasHeader };
  const advice = pinned ? adviceFrom(pinned, PIPELINE_FILE, "in the pipeline file") : planning.advice;

  // A new table takes the file's shape first. Only then is there something for instructions to act on.
  const isNew = target.evolves && !target.exists && !pinned;
  // A delimiter at the end of the header makes a column with no name. It is added once it has a value.
  const isNameless = (name: string) => input.hasHeader && isMadeUpName(name);
  const blank = profile.columns.flatMap(({ name, cells, empty }) => (isNameless(name) && cells === empty ? name : []));
  const isWanted = (name: string) => !advice?.leftOut?.includes(name) && !blank.includes(name);
  const first = isNew
    ? await newColumns(planning, sources.filter(isWanted), advice?.schema ?? [], new Set())
    : pinned
      ? pinnedColumns(input, target, pinned)
      : [];
  const shaped = evolve(
    { targets: target.columns, columns: [], changes: target.declared },
    profile.columns,
    first,
    input.delimiter,
  );
  const task = { ...situation, target: { ...target, columns: shaped.targets }, instructions: pipeline.instructions };
  const plain =
    isNew && !pipeline.instructions
      ? adviceFrom({ version: 1, columns: shaped.columns }, "builtin", "a new column")
      : undefined;
  const proposal = (plain ?? advice)?.proposal ?? (await propose(task, planning));
  checkTargets(proposal, task.target.columns);
  for (const warning of proposal.warnings) inquiry.notes.add(warning);
  askAboutInstructions(proposal, planning);

  const settled = settleMatches(proposal.matches, {
    target: withKeys(task.target),
    profiles: profile.columns,
    layout: fingerprintOf(input),
    inquiry,
  });
  const matched = pinned ? settled : withEmptiedFields(settled, planning);
  const unusedBy = (mapping: Pick<Mapping, "columns">) => {
    const { used } = compileMapping({ version: 1, columns: mapping.columns }, sources, { now });
    return sources.filter((_, n) => !used.has(n));
  };
  let evolved = { ...shaped, columns: matched };
  let added = first;
  if (target.evolves && !isNew) {
    const known = planning.previous?.columns ?? [];
    const wasLeftOut = (name: string) =>
      known.includes(name) &&
      !isNameless(name) &&
      !planning.previous?.mapping.columns.some(({ from }) => from.includes(name));
    const fresh = pinned ? [] : unusedBy(evolved).filter((name) => isWanted(name) && !wasLeftOut(name));
    added = await newColumns(planning, fresh, advice?.schema ?? [], personalSources(task, proposal.matches));
    evolved = evolve(evolved, profile.columns, added, input.delimiter);
  }
  if (evolved.columns.length === 0 && inquiry.questions.size === 0) {
    throw new SluiceError(
      "input",
      `none of its columns (${list(sources.map(quote))}) belongs in ${target.table.name}`,
      {
        remedy: "Check that this is the right file and table, or write the mapping in a pipeline file.",
      },
    );
  }

  const byModel = new Set(proposal.matches.filter((match) => match.byModel).map((match) => match.target));
  const mapping = await settleMapping(
    // A filter may name a column that is still in question.
    { version: 1, columns: evolved.columns, filter: inquiry.questions.size === 0 ? proposal.filter : undefined },
    {
      profiles: profile.columns,
      whole: planning.whole?.columns,
      delimiter: input.delimiter,
      batches: () => input.batches(),
    },
    {
      targets: evolved.targets,
      originOf: (column) => (pinned ? "pinned" : byModel.has(column) ? "proposed" : "learnt"),
      stated: pipeline.source,
      inquiry,
      now,
    },
  );
  return {
    mapping,
    targets: evolved.targets,
    changes: evolved.changes,
    advice: { proposal, schema: added, leftOut: advice?.leftOut },
    unused: unusedBy(mapping),
  };
}

/** No agent has a say in a column that a database gives under the target's own name and type. */
async function propose(task: MappingTask, { input, target, pipeline, models }: Planning): Promise<MappingResult> {
  const { columns, isWhole } = findCopies(input, target, pipeline);
  const copied = adviceFrom({ version: 1, columns }, "builtin", "the same name and type").proposal;
  if (isWhole) return copied;
  const proposed = await proposeMapping(task, models);
  const others = proposed.matches.filter((match) => !columns.some(({ target }) => target === match.target));
  return { ...proposed, matches: [...copied.matches, ...others] };
}

async function newColumns(
  planning: Planning,
  sources: string[],
  advised: InferredColumn[],
  personal: Set<string>,
): Promise<InferredColumn[]> {
  if (sources.every((name) => advised.some(({ source }) => source === name)))
    return advised.filter(({ source }) => sources.includes(source));
  const { profile, input, target, models, inquiry } = planning;
  const places = sources.map((source) => profile.columns.findIndex(({ name }) => name === source));
  const sample = {
    ...profile.sample,
    rows: profile.sample.rows.map((cells) => places.map((place) => cells[place] ?? "")),
  };
  const file = { ...profile, columns: profile.columns.filter(({ name }) => sources.includes(name)), sample };
  const task = {
    file,
    hasHeader: input.hasHeader,
    delimiter: input.delimiter,
    taken: target.columns.map(({ name }) => name),
    personal,
  };
  const { columns, warnings } = await inferSchema(task, models && !input.database && hasDoubts(task) ? models : null);
  for (const warning of warnings) inquiry.notes.add(warning);
  return columns;
}

function checkTargets({ matches, by }: MappingResult, columns: TargetColumn[]): void {
  const stray = by === PIPELINE_FILE && matches.find(({ target }) => !columns.some(({ name }) => name === target));
  if (!stray) return;
  throw new SluiceError("pipeline", "the target has no such column", {
    place: `the mapping of ${quote(stray.target)}`,
    remedy: "Correct its name, or add it under target.columns.",
  });
}

/** Rows that the user said to skip must not load merely because nothing could read the instruction. */
function askAboutInstructions({ unfollowed }: MappingResult, { pipeline, input, inquiry }: Planning): void {
  if (unfollowed.length === 0) return;
  for (const reason of unfollowed) inquiry.notes.add(`The instructions were not followed. ${reason}`);
  inquiry.ask({
    cause: causeOf("instructions", fingerprintOf(input), intentOf(pipeline)),
    stage: "map",
    column: null,
    question: "The pipeline's instructions could not be followed. Load this layout without them?",
    options: ["yes"],
    evidence: unfollowed,
  });
}
