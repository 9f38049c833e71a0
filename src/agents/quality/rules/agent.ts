import { type Rule, ruleKey } from "../../../spec/rule.js";
import type { ModelSession } from "../../models.js";
import { draftRules } from "./builtin.js";
import type { RuleTask, TriedRule } from "./task.js";

/** Rules from the user's words, and then `builtin`'s from the rows, less those for which `isNew` is false. */
export async function proposeRules(
  task: RuleTask,
  session: ModelSession | null,
  isNew: (rule: Rule) => boolean,
): Promise<{ rules: TriedRule[]; warnings: string[] }> {
  const said =
    task.words && session
      ? await (await import("./model.js")).rulesFromWords(task, session)
      : { rules: [], warnings: task.words ? ["Turning your words into rules needs a model (--model)."] : [] };
  const keys = said.rules.map(({ rule }) => ruleKey(rule));
  const drafted = await draftRules(task, (rule) => isNew(rule) && !keys.includes(ruleKey(rule)));
  const once = said.rules.filter(({ rule }, n) => keys.indexOf(ruleKey(rule)) === n);
  return { rules: [...once, ...drafted], warnings: said.warnings };
}
