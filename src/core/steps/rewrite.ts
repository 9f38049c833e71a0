import { RE2JS } from "re2js";
import type { StepOf } from "../../spec/mapping.js";
import { list } from "../../spec/words.js";
import { compileExpression, type Scope } from "../expression/compile-expression.js";
import { Misfit, type Value } from "../misfit.js";
import type { Convert } from "./step.js";

/** What a template sees: the value or match at 0, then the pattern's groups. */
type Group = (n: number) => string | null;

const ANYTHING = "(?s).+";
const TEMPLATE_PART = /\{\{|\{((?:'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|[^{}'"])*)\}|[^{]+|\{/gs;

export function rewrite({ rules, every }: StepOf<"rewrite">): Convert {
  const compiled = rules.map(({ pattern = ANYTHING, as }) => {
    const regex = RE2JS.compile(pattern);
    return { regex, fill: compileTemplate(as, regex.groupCount()) };
  });
  if (every)
    return (text) =>
      compiled.reduce<Value>((value, rule) => (typeof value === "string" ? rewriteEvery(value, rule) : value), text);

  const problem = `does not match ${list(
    rules.map(({ pattern = ANYTHING }) => pattern),
    "or",
    3,
  )}`;
  return (text) => {
    for (const { regex, fill } of compiled) {
      const matcher = regex.matcher(text);
      if (matcher.find()) return fill((n) => (n === 0 ? text : matcher.group(n))) || null;
    }
    return new Misfit("rule", problem, text);
  };
}

function rewriteEvery(text: string, { regex, fill }: { regex: RE2JS; fill(group: Group): string | Misfit }): Value {
  const matcher = regex.matcher(text);
  let result = "";
  let end = 0;
  while (matcher.find()) {
    const filled = fill((n) => matcher.group(n));
    if (filled instanceof Misfit) return filled;
    result += text.slice(end, matcher.start()) + filled;
    end = matcher.end();
  }
  return result + text.slice(end) || null;
}

function compileTemplate(template: string, groups: number): (group: Group) => string | Misfit {
  const scope: Scope<Group> = {
    name(name) {
      const n = name === "value" ? 0 : Number(/^\$([1-9]\d*)$/.exec(name)?.[1]);
      if (!(n <= groups))
        throw new Error(`${name} is unknown; a template sees value, and its pattern's groups as $1, $2...`);
      return (group) => group(n) || null;
    },
    cell() {
      throw new Error("a template cannot read other cells; use a compute step");
    },
  };
  const parts = [...template.matchAll(TEMPLATE_PART)].map(([text, expression]) => {
    if (text === "{")
      throw new Error(`the template ${template} has a { that is not closed; write {{ for the sign itself`);
    return expression === undefined ? () => (text === "{{" ? "{" : text) : compileExpression(expression, scope);
  });
  return (group) => {
    const values = parts.map((part) => part(group));
    return values.find((value) => value instanceof Misfit) ?? values.join("");
  };
}
