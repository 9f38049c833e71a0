import { nameWords } from "../../../core/name-words.js";
import type { Match } from "../../../spec/mapping.js";
import type { Situation } from "../situation.js";

export function draftMatches({ file, target }: Situation): Match[] {
  const key = (name: string) => nameWords(name).join("");
  return target.columns.flatMap(({ name, readOnly }) => {
    const source = file.columns.find((column) => key(column.name) === key(name));
    if (!source || readOnly) return [];
    return [{ target: name, from: [source.name], steps: [], confidence: 1, accepted: true, reason: "the same name" }];
  });
}
