import { z } from "zod";
import { profileTable } from "../../../core/profile/profile-table.js";
import { loadPrompt } from "../../../models/prompt.js";
import { defineTool } from "../../../models/tool.js";
import { SluiceError } from "../../../spec/errors.js";
import { type Rule, ruleSchema } from "../../../spec/rule.js";
import { FileView } from "../../file-view.js";
import type { ModelSession } from "../../models.js";
import type { RuleTask, Trial, TriedRule } from "./task.js";

const MOST_RULES = 8;

const answer = z.object({
  rules: z.array(z.object({ rule: ruleSchema, reason: z.string().max(300) })).max(MOST_RULES),
  unexpressed: z.string().max(500).optional().describe("what of the user's words no rule can say, and why"),
});

/** The user's words as rules. One that fails its trial goes back to the model. */
export async function rulesFromWords(
  task: RuleTask,
  session: ModelSession,
): Promise<{ rules: TriedRule[]; warnings: string[] }> {
  const personal = new Set(task.columns.filter(({ pii }) => pii).map(({ name }) => name));
  const view = new FileView(await profileTable(task.rows), session, personal);
  const shown = ({ examples, ...counts }: Trial) => ({
    ...counts,
    examples: examples.map(({ line, values }) => ({
      line,
      row: view.showRow(Object.keys(values), Object.values(values)),
    })),
  });
  const faultOf = async (rule: Rule): Promise<string | null> => {
    try {
      const [trial] = await task.tryRules([rule]);
      if (!trial || trial.caught <= trial.judged / 2) return null;
      return `it catches ${trial.caught} of ${trial.judged} rows. A rule says what good rows are like; is it the wrong way round?`;
    } catch (error) {
      if (error instanceof SluiceError && error.code === "pipeline") return `${error.problem}. ${error.remedy}`;
      throw error;
    }
  };

  const outcome = await session.run({
    stage: "validate",
    agent: "quality",
    prompt: loadPrompt("quality-rules"),
    input: {
      words: task.words,
      columns: task.columns.map(({ name, type, description }) => ({ name, type, description })),
      file: view.overview(),
      tables: task.neighbours.slice(0, 50).map(({ references }) => references),
    },
    tools: [
      ...view.tools(),
      defineTool({
        name: "try_rule",
        description: "Runs a rule over the file: how many rows it judged and caught, with the first of those.",
        input: z.object({ rule: ruleSchema }),
        run: async ({ rule }) => (await task.tryRules([rule])).map(shown)[0],
      }),
    ],
    result: answer,
    async check({ rules, unexpressed }) {
      const faults =
        rules.length === 0 && !unexpressed ? ["Give a rule, or say in unexpressed why there is none."] : [];
      for (const [n, { rule }] of rules.entries()) {
        const fault = await faultOf(rule);
        if (fault) faults.push(`Rule ${n + 1}: ${fault}`);
      }
      return faults;
    },
  });
  if (outcome.status === "gave-up") return { rules: [], warnings: [`Your words became no rule. ${outcome.reason}`] };

  const { rules, unexpressed } = outcome.result;
  const trials = await task.tryRules(rules.map(({ rule }) => rule));
  return {
    rules: rules.flatMap((each, n) => (trials[n] ? { ...each, trial: trials[n], by: outcome.model } : [])),
    warnings: unexpressed ? [`Not all of your words became a rule. The model says: ${unexpressed}`] : [],
  };
}
