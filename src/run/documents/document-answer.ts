import type { Reading } from "../../spec/document.js";
import { AS_READ, correctionsSchema, type DocumentAnswer } from "../../spec/document-review.js";
import { SluiceError } from "../../spec/errors.js";
import { quote } from "../../spec/words.js";
import { parseSettings } from "../parse-settings.js";

const FORMS = "Give FIELD=VALUE, FIELD= to empty it, items.2.FIELD=VALUE, or items.2= to drop an item.";

/** An answer is `load`, JSON, or a line for each change. */
export function parseAnswer(given: string, reading: Reading, place: string): DocumentAnswer {
  const refuse = (problem: string) => new SluiceError("usage", problem, { place, remedy: FORMS });
  if (given.trim() === AS_READ) return { anyway: true };
  if (given.trimStart().startsWith("{")) {
    let value: unknown;
    try {
      value = JSON.parse(given);
    } catch {
      throw refuse("the answer is not JSON");
    }
    return parseSettings(correctionsSchema, value, (path) => [place, path.join(".")].join(": "), "usage");
  }

  const fields = new Map<string, string | null>();
  let items: (Record<string, string | null> | null)[] | undefined;
  let anyway = false;
  for (const line of given.split("\n")) {
    const [, name, text] = /^([^=]+)=(.*)$/.exec(line) ?? [];
    const [, number, field] = /^items\.(\d+)(?:\.(.+))?$/.exec(name ?? "") ?? [];
    if (line === "anyway") anyway = true;
    else if (name === undefined) throw refuse(`${quote(line)} is not an answer to it`);
    else if (number === undefined) fields.set(name, text || null);
    else {
      items ??= reading.items.map((item) => Object.fromEntries(Object.entries(item).map(valueOrPrint)));
      const at = Number(number) - 1;
      if (at < 0 || at > items.length) throw refuse(`there is no item ${number}; the next is ${items.length + 1}`);
      if (field === undefined && text) throw refuse(`${quote(line)} names no field`);
      items[at] = field === undefined ? null : { ...items[at], [field]: text || null };
    }
  }
  return { fields: Object.fromEntries(fields), items: items?.filter((item) => item !== null), anyway };
}

/** What could not be converted stays as it is printed, so that it is refused and not emptied unseen. */
const valueOrPrint = ([name, { value, printed }]: [string, Reading["fields"][string]]) => [name, value ?? printed];
