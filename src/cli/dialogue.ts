import * as prompts from "@clack/prompts";
import { type Dialogue, isZone } from "../run/study/dialogue.js";
import { SluiceError } from "../spec/errors.js";
import type { AskedQuestion } from "../spec/question.js";
import { count, list, quote } from "../spec/words.js";
import { renderFix } from "./render/onboard.js";
import { printable } from "./render/terminal.js";

/** Standard output is for results. */
const output = process.stderr;
const CORRECTIONS = 3;
const [LATER, CONSTANT] = ["\0later", "\0constant"];

/** The answers that are Sluice's own words, and not a column or a value. */
const MEANINGS = new Map([
  ["proposed", "yes, as proposed"],
  ["unchanged", "no, keep it as it was"],
  ["none", "none: leave it empty"],
  ["null", "nothing: leave it empty"],
  ["dmy", "day first (dmy)"],
  ["mdy", "month first (mdy)"],
  [".", "a point, as in 1,234.5"],
  [",", "a comma, as in 1.234,5"],
]);

function labelOf(answer: string, { kind, sources = [] }: AskedQuestion): string {
  const isOwn = kind === "value" ? answer === "null" : !sources.includes(answer);
  return (isOwn && MEANINGS.get(answer)) || printable(answer);
}

function given<T>(value: T): Exclude<T, symbol> {
  if (prompts.isCancel(value)) throw new SluiceError("usage", "cancelled", { remedy: "Nothing more was changed." });
  return value as Exclude<T, symbol>;
}

export async function confirm(message: string): Promise<boolean> {
  return given(await prompts.confirm({ message: printable(message), output }));
}

/** Undefined leaves the question open. */
export async function ask(asked: AskedQuestion): Promise<string | undefined> {
  const { question, kind, options, sources = [], suggestion, evidence } = asked;
  if (evidence.length > 0) prompts.log.message(evidence.map(printable), { output });
  const message = printable(question);
  if (kind === "zone") {
    const validate = (text = "") =>
      text === "" || isZone(text) ? undefined : "Give a name such as Europe/Berlin, UTC, or an offset such as +02:00.";
    return (
      given(
        await prompts.text({
          message,
          initialValue: suggestion ?? "",
          placeholder: "Europe/Berlin; empty to decide later",
          validate,
          output,
        }),
      ) || undefined
    );
  }
  const choices = [...new Set([...options, ...sources])].map((value) => ({
    value,
    label: labelOf(value, asked),
    hint: value === suggestion ? "suggested" : undefined,
  }));
  if (kind === "source") choices.push({ value: CONSTANT, label: "the same value in every row…", hint: undefined });
  const later = { value: LATER, label: "decide later" };
  // A coin toss must not be won by pressing Enter. The cursor starts at the top, where the likeliest answers are.
  const chosen = given(
    await prompts.select({
      message,
      options: suggestion === null ? [later, ...choices] : [...choices, later],
      initialValue: suggestion ?? LATER,
      maxItems: 12,
      output,
    }),
  );
  if (chosen !== CONSTANT) return chosen === LATER ? undefined : chosen;
  const constant = given(await prompts.text({ message: "Which value?", output }));
  return constant ? `=${constant}` : undefined;
}

export async function askCorrections(values: string[]): Promise<{ input: string; output: string }[]> {
  const corrections = [];
  for (const input of values.slice(0, CORRECTIONS * 3)) {
    const corrected = given(
      await prompts.text({
        message: printable(`${JSON.stringify(input)} should be`),
        placeholder: "empty to pass it over",
        output,
      }),
    );
    if (corrected && corrections.push({ input, output: corrected }) === CORRECTIONS) break;
  }
  return corrections;
}

export const terminalDialogue: Dialogue = {
  ask,
  async fill(columns, unused) {
    const message = `Nothing was found for ${list(columns)}. Choose from the file's unused columns?`;
    if (!given(await prompts.confirm({ message: printable(message), initialValue: false, output }))) return {};
    const chosen = new Map<string, string>();
    for (const column of columns) {
      const free = unused.filter(({ name }) => ![...chosen.values()].includes(name));
      if (free.length === 0) break;
      const options = free.map(({ name, examples }) => ({
        value: name,
        label: printable(`${name}: ${examples.map(quote).join(", ")}`),
      }));
      const source = given(
        await prompts.select({
          message: printable(`Which source column belongs in ${column}?`),
          options: [{ value: LATER, label: "none: leave it empty" }, ...options],
          maxItems: 12,
          output,
        }),
      );
      if (source !== LATER) chosen.set(column, source);
    }
    return Object.fromEntries(chosen);
  },
  async correct(column, values, complaint) {
    if (complaint) prompts.log.warn(printable(complaint), { output });
    const message = complaint
      ? "Try again?"
      : `${count(values.length, "value")} cannot go into ${column}, such as ${JSON.stringify(values[0])}. Correct a few by example?`;
    if (!given(await prompts.confirm({ message: printable(message), initialValue: false, output }))) return [];
    return askCorrections(values);
  },
  async confirmFix(preview) {
    prompts.log.message(renderFix(preview), { output });
    return confirm("Add these steps to the mapping?");
  },
};
