import type { Match } from "../../spec/mapping.js";
import type { Situation } from "./situation.js";

/**
 * The source columns to treat as personal. `pii` marks target columns, and which source feeds them is the very
 * question: so while one of them has no sure source, every source without a sure place elsewhere counts.
 */
export function personalSources({ file, target }: Situation, draft: Match[]): Set<string> {
  const marked = target.columns.filter(({ pii }) => pii).map(({ name }) => name);
  const feeding = draft.filter((match) => marked.includes(match.target));
  const sure = draft.filter(({ accepted }) => accepted);
  const unplaced = file.columns.map(({ name }) => name).filter((name) => !sure.some(({ from }) => from.includes(name)));
  const allFound = marked.every((name) => sure.some((match) => match.target === name));
  return new Set([...feeding.flatMap(({ from }) => from), ...(allFound ? [] : unplaced)]);
}
