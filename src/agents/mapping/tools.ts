import { z } from "zod";
import { findSteps } from "../../core/by-example/find-steps.js";
import { defineTool, type Tool } from "../../models/tool.js";
import { SluiceError } from "../../spec/errors.js";
import { type ColumnMapping, type Mapping, stepSchema } from "../../spec/mapping.js";
import { quote } from "../../spec/words.js";
import type { FileView } from "../file-view.js";
import type { MappingTask } from "./agent.js";
import { rankCandidates } from "./builtin/rank-candidates.js";
import { searchTarget } from "./target-view.js";
import { tryMapping } from "./trial.js";
import { showTrial } from "./trial-view.js";

export const columnSchema = z.object({ target: z.string(), from: z.array(z.string()), steps: z.array(stepSchema) });

/** The steps' schema is long, so it is sent once, with `submit`, and enforced here all the same. */
const triedColumnSchema = columnSchema.extend({
  steps: z.array(z.looseObject({}).pipe(stepSchema)).describe("as in submit"),
});

/** `complete` lays the model's columns over the draft, so that a filter can name any mapped column. */
export function mappingTools(
  task: MappingTask,
  view: FileView,
  complete: (columns: ColumnMapping[], filter?: string) => Mapping,
): Tool[] {
  return [
    ...view.tools(),
    defineTool({
      name: "search_target",
      description:
        "Finds target columns by words of their names, descriptions or allowed values. An exact name gives that column in full.",
      input: z.object({ query: z.string() }),
      run: ({ query }) => searchTarget(task.target, query, view),
    }),
    defineTool({
      name: "rank_candidates",
      description: "The likeliest source columns for a target column, by the simple matcher.",
      input: z.object({ target: z.string() }),
      run: ({ target }) => {
        if (!task.target.columns.some(({ name }) => name === target)) {
          throw new SluiceError("model", `there is no target column ${quote(target)}`, {
            remedy: "Find it with search_target.",
          });
        }
        return rankCandidates(task, target)
          .slice(0, 5)
          .map(({ source, score }) => ({ source, score: Number(score.toFixed(2)) }));
      },
    }),
    defineTool({
      name: "find_steps",
      description: "Searches for steps that turn each example of a source column into its output.",
      input: z.object({
        column: z.string(),
        examples: z
          .array(z.object({ input: z.string().max(300), output: z.string().max(300) }))
          .min(2)
          .max(6),
      }),
      run: ({ column, examples }) => {
        // Steps found with the help of other cells could quote them.
        const others =
          view.isPersonal(column) || view.show(["a"], column).length === 0 ? [] : view.column(column).samples;
        return findSteps(examples, { now: task.now, others }) ?? "No steps were found. Write them yourself.";
      },
    }),
    defineTool({
      name: "try_mapping",
      description: "Runs columns, and a filter, on real rows. Gives values before and after, and the failures.",
      input: z.object({ columns: z.array(triedColumnSchema), filter: z.string().optional() }),
      run: async ({ columns, filter }) => {
        const {
          rows,
          filtered,
          undecided,
          columns: trials,
        } = await tryMapping(complete(columns, filter), task, task.now);
        const asked = trials.filter((trial) => columns.some(({ target }) => target === trial.target));
        return {
          rows,
          ...(filter && { filteredOut: filtered, filterFailed: undecided }),
          columns: asked.map((trial) => showTrial(trial, task, view)),
        };
      },
    }),
  ];
}
