import { proposeMapping } from "../../agents/mapping/agent.js";
import type { ModelSession } from "../../agents/models.js";
import { type Example, findSteps } from "../../core/by-example/find-steps.js";
import { compileMapping } from "../../core/compile-mapping.js";
import { describeSteps } from "../../core/describe-step.js";
import { Misfit } from "../../core/misfit.js";
import { profileTable } from "../../core/profile/profile-table.js";
import { emptyMemory, Inquiry } from "../../core/settle/inquiry.js";
import { settleMapping } from "../../core/settle/settle-mapping.js";
import { type Mapping, plainColumn } from "../../spec/mapping.js";
import type { Table } from "../../spec/table.js";
import { Context, type ContextOptions, now } from "../context.js";
import type { ModelOptions } from "../open-models.js";
import { declaredTarget } from "../resolve-target.js";
import { openLoneAgent } from "../study/lone-agent.js";

export interface TransformTask {
  examples: Example[];
  /** Those whose outputs are wanted. */
  inputs: string[];
}

export interface Transformed {
  /** In words. Null when none were found. */
  steps: string[] | null;
  /** Null where the steps fail on the input. */
  outputs: (string | null)[];
}

const SOURCE = "value";
const TARGET = "result";

/** Has an agent find the steps behind some examples, and runs them in the core as a load would. */
export async function transformValues(
  task: TransformTask,
  options: ContextOptions,
  models: ModelOptions,
): Promise<Transformed> {
  const { session } = await openLoneAgent(new Context(options), models);
  const moment = now();
  const mapping = session ? await byModel(task, session, moment) : bySearch(task, moment);
  if (!mapping) return { steps: null, outputs: task.inputs.map(() => null) };
  const [read] = compileMapping(mapping, [SOURCE], { now: moment }).columns;
  return {
    steps: mapping.columns.flatMap(({ steps }) => describeSteps(steps)),
    outputs: task.inputs.map((input) => read?.([input]) ?? "").map((value) => (value instanceof Misfit ? null : value)),
  };
}

function bySearch({ examples, inputs }: TransformTask, now: string): Mapping | null {
  const steps = findSteps(examples, { now, others: inputs });
  return steps && { version: 1, columns: [{ target: TARGET, from: [SOURCE], steps }] };
}

async function byModel(
  { examples, inputs }: TransformTask,
  session: ModelSession,
  now: string,
): Promise<Mapping | null> {
  const table = oneColumn([...examples.map(({ input }) => input), ...inputs]);
  const file = await profileTable(table);
  const target = declaredTarget({ schema: "public", name: "results" }, { [TARGET]: { type: "text", required: true } });
  const instructions = [
    `Make ${TARGET} from ${SOURCE}, by the general rule that these examples show:`,
    ...examples.map(({ input, output }) => `${JSON.stringify(input)} becomes ${JSON.stringify(output)}`),
  ].join("\n");
  const task = { file, hasHeader: true, target, previous: null, others: [], instructions, now };
  const { matches } = await proposeMapping(task, session);
  if (matches.length === 0) return null;
  return settleMapping(
    { version: 1, columns: matches.map(plainColumn) },
    { profiles: file.columns, delimiter: null, batches: table.batches },
    {
      targets: target.columns,
      originOf: () => "learnt",
      examplesOf: () => examples,
      stated: {},
      inquiry: new Inquiry(emptyMemory(), "", true),
      now,
    },
  );
}

function oneColumn(values: string[]): Table {
  return {
    format: "json",
    encoding: null,
    delimiter: null,
    hasHeader: true,
    columns: [SOURCE],
    storedTypes: [null],
    part: "",
    warnings: [],
    async *batches() {
      yield { rows: values.map((value) => [value]), lines: values.map((_, n) => n + 2), faults: [], progress: 1 };
    },
    close: async () => {},
  };
}
