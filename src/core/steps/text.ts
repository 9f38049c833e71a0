import { RE2JS } from "re2js";
import type { StepOf } from "../../spec/mapping.js";
import { Misfit } from "../misfit.js";
import { fold, isNullWord, NO_WORDS, YES_WORDS } from "../values/words.js";
import type { Convert } from "./step.js";

export function trim({ collapse }: StepOf<"trim">): Convert {
  return (text) => (collapse ? text.trim().replace(/\s+/g, " ") : text.trim()) || null;
}

export function changeCase({ to }: StepOf<"case">): Convert {
  if (to === "lower") return (text) => text.toLowerCase();
  if (to === "upper") return (text) => text.toUpperCase();
  return (text) =>
    text.toLowerCase().replace(/(?<![\p{L}\p{M}\d]|\p{L}{2}['’])\p{L}/gu, (first) => first.toUpperCase());
}

export function nulls({ values }: StepOf<"nulls">): Convert {
  if (!values) return (text) => (isNullWord(text) ? null : text);
  const words = new Set(values.map(fold));
  return (text) => (words.has(fold(text)) ? null : text);
}

export function boolean({ yes = [], no = [] }: StepOf<"boolean">): Convert {
  const meanings = new Map<string, string>();
  for (const [words, meaning] of [
    [YES_WORDS, "true"],
    [NO_WORDS, "false"],
    [yes, "true"],
    [no, "false"],
  ] as const) {
    for (const word of words) meanings.set(fold(word), meaning);
  }
  // An unknown word stays, for the column's check to ask about.
  return (text) => meanings.get(fold(text)) ?? text;
}

export function lookup({ values, otherwise = "keep" }: StepOf<"lookup">): Convert {
  const exact = new Map(values.map(({ from, to }) => [from, to]));
  const folded = new Map<string, string | null | undefined>();
  for (const { from, to } of values) {
    // Where case tells two entries apart (mW and MW), only the exact spelling counts.
    const clash = folded.has(fold(from)) && folded.get(fold(from)) !== to;
    folded.set(fold(from), clash ? undefined : to);
  }
  return (text) => {
    const found = exact.has(text) ? exact.get(text) : folded.get(fold(text));
    if (found !== undefined) return found;
    if (otherwise === "hold") return new Misfit("rule", "is not in the mapping's lookup", text);
    return otherwise === "keep" ? text : null;
  };
}

export function split({ separator, part, through = part }: StepOf<"split">): Convert {
  if (part === 0 || through === 0) throw new Error("split counts parts from 1, or from -1 at the end");
  return (text) => {
    const parts = separator === " " ? text.split(/\s+/) : text.split(separator);
    const index = (n: number) => (n > 0 ? n - 1 : parts.length + n);
    if (index(part) < 0 || index(through) < 0) return null;
    return (
      parts
        .slice(index(part), index(through) + 1)
        .join(separator)
        .trim() || null
    );
  };
}

export function extract({ pattern, group }: StepOf<"extract">): Convert {
  const compiled = RE2JS.compile(pattern);
  const wanted = group ?? Math.min(1, compiled.groupCount());
  if (wanted > compiled.groupCount()) throw new Error(`the pattern ${pattern} has no group ${wanted}`);
  return (text) => {
    const matcher = compiled.matcher(text);
    return matcher.find() ? matcher.group(wanted) || null : new Misfit("rule", `does not match ${pattern}`, text);
  };
}

export function replace(step: StepOf<"replace">): Convert {
  const compiled = RE2JS.compile(step.pattern);
  for (const [, group = "0"] of step.with.matchAll(/\$\$|\$(\d)/g)) {
    if (Number(group) > compiled.groupCount()) throw new Error(`the pattern ${step.pattern} has no group ${group}`);
  }
  return (text) => compiled.matcher(text).replaceAll(step.with) || null;
}
