import { draftSchema } from "../../agents/schema/builtin.js";
import type { Choices } from "../../spec/api.js";
import { SluiceError } from "../../spec/errors.js";
import { list, quote } from "../../spec/words.js";
import { type Advice, PIPELINE_FILE } from "../plan/advice.js";
import type { Plan, Planning } from "../plan/make-plan.js";

const CHOSEN = "your choice";
export const LEFT_OUT = "left out by your choice";

/** The agents' advice, with a person's matches in place of theirs. */
export function withMatches(
  proposed: Plan,
  chosen: Choices["matches"],
  { profile, input, target }: Pick<Planning, "profile" | "input" | "target">,
): Advice {
  const refuse = (problem: string, remedy: string) => new SluiceError("usage", problem, { place: "matches", remedy });
  if (proposed.advice.proposal.by === PIPELINE_FILE)
    throw refuse("the pipeline file has a mapping for this layout, which wins", "Change it there.");
  const sources = profile.columns.map(({ name }) => name);
  let { matches } = proposed.advice.proposal;
  let { schema } = proposed.advice;
  const freed: string[] = [];

  for (const { target: name, source } of chosen) {
    const column = proposed.targets.find((each) => each.name === name);
    if (!column || column.readOnly)
      throw refuse(`no column ${quote(name)} can be filled`, "Name one of the preview's.");
    if (source !== null && !sources.includes(source))
      throw refuse(`the file has no column ${quote(source)}`, `Name ${list(sources.map(quote), "or")}.`);
    const before = matches.find((match) => match.target === name);
    freed.push(...(proposed.mapping.columns.find((each) => each.target === name)?.from ?? []));
    matches = matches.filter((match) => match !== before);

    if (!target.columns.some((each) => each.name === name)) {
      // A new column is made from one source column, and takes its type from that.
      const others = chosen.filter((each) => each.source === source && each.target !== name);
      if (source !== null && others.length > 0)
        throw refuse(`a new column cannot share ${quote(source)} with another`, "Choose it for one of them.");
      const added = draftSchema(
        profile.columns.filter((each) => each.name === source),
        input.delimiter,
      ).map((each) => ({ ...each, name }));
      schema = [...schema.filter((each) => each.name !== name && each.source !== source), ...added];
    } else if (source !== null) {
      // Choosing the proposed source confirms the proposal, steps and all.
      const { steps, fixes } =
        before?.from.length === 1 && before.from[0] === source ? before : { steps: [], fixes: undefined };
      matches.push({ target: name, from: [source], steps, fixes, confidence: 1, accepted: true, reason: CHOSEN });
    }
  }
  const leftOut = freed.filter((source) => !schema.some((each) => each.source === source));
  return { proposal: { ...proposed.advice.proposal, matches }, schema, leftOut };
}
