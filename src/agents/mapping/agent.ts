import { fitShare } from "../../core/profile/fit-share.js";
import { FEW } from "../../core/settle/reading.js";
import { withKeys } from "../../spec/lookup.js";
import type { Match, Proposal } from "../../spec/mapping.js";
import type { Question } from "../../spec/question.js";
import { list } from "../../spec/words.js";
import type { ModelSession } from "../models.js";
import { keyOf } from "./builtin/columns.js";
import { draftMatches } from "./builtin/draft-matches.js";
import { patternShare } from "./builtin/values/fit.js";
import type { Situation } from "./situation.js";

export interface MappingTask extends Situation {
  instructions?: string;
  /** Fetched only if a model is called. */
  pastAnswers?(): Promise<(Question & { answer: string })[]>;
  now: string;
}

export interface MappingResult extends Proposal {
  /** Why the user's instructions, or some of them, are not in the mapping. */
  unfollowed: string[];
  warnings: string[];
}

/** What goes where: `builtin`'s draft, worked over by a model if there is one and anything is left to find out. */
export async function proposeMapping(given: MappingTask, session: ModelSession | null): Promise<MappingResult> {
  const task = { ...given, target: withKeys(given.target) };
  const draft: MappingResult = {
    matches: draftMatches(task),
    filter: task.previous?.mapping.filter,
    by: "builtin",
    unfollowed: [],
    warnings: [],
  };
  if (isKnown(task, draft.matches) || (!task.instructions && isPlain(task, draft.matches))) return draft;
  if (session) return (await import("./model.js")).reviseDraft(task, draft, session);
  // Instructions that an earlier mapping of this source follows have carried over with it.
  const unread = task.instructions && !task.previous;
  return {
    ...draft,
    unfollowed: unread ? ["They need a model to read them: add --model PROVIDER:NAME."] : [],
    warnings: task.previous ? [] : unreadDescriptions(task, draft.matches),
  };
}

function unreadDescriptions({ target }: Situation, matches: Match[]): string[] {
  const described = target.columns
    .filter(({ name, description }) => description && matches.some((match) => match.target === name))
    .map(({ name }) => name);
  if (described.length === 0) return [];
  return [
    `Descriptions (of ${list(described)}) served only to find sources, units and signs. Anything else that they ` +
      "ask for needs a model: add --model PROVIDER:NAME.",
  ];
}

/** The source's last mapping still holds whole, and the file has no column that it did not know. */
function isKnown({ file, previous }: Situation, matches: Match[]): boolean {
  if (!previous || file.columns.some(({ name }) => !previous.columns.includes(name))) return false;
  return matches.length === previous.mapping.columns.length && matches.every(({ accepted }) => accepted);
}

/** Every match is by name and type, and nothing that is left over could be paired. */
function isPlain({ file, target }: Situation, matches: Match[]): boolean {
  const open = target.columns.filter(
    ({ name, readOnly }) => !readOnly && !matches.some((match) => match.target === name),
  );
  const unused = file.columns.some(({ name }) => !matches.some(({ from }) => from.includes(name)));
  if (open.some((column) => unused || column.description || (column.required && !column.hasDefault))) return false;
  return matches.every((match) => {
    const column = target.columns.find(({ name }) => name === match.target);
    const source = file.columns.find(({ name }) => name === match.from[0]);
    if (!column || !source || !match.accepted || match.from.length > 1 || column.description) return false;
    if (patternShare(source.samples, column) < 1 - FEW) return false;
    return keyOf(source.name) === keyOf(column.name) && (target.evolves || fitShare(source, column.type) >= 1 - FEW);
  });
}
