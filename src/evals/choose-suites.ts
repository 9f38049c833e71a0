import { existsSync } from "node:fs";
import { join } from "node:path";
import { SluiceError } from "../spec/errors.js";
import { list, quote } from "../spec/words.js";
import { badFile } from "./files.js";
import type { Case, Suite } from "./suite.js";
import { classifySuite } from "./suites/classify.js";
import { errorsSuite } from "./suites/errors.js";
import { extractSuite } from "./suites/extract.js";
import { mappingSuite } from "./suites/mapping.js";
import { pipelineSuite } from "./suites/pipeline.js";
import { transformsSuite } from "./suites/transforms.js";
import { typesSuite } from "./suites/types.js";

const SUITES: Suite[] = [
  mappingSuite,
  typesSuite,
  transformsSuite,
  errorsSuite,
  classifySuite,
  extractSuite,
  pipelineSuite,
];
const NAMES = SUITES.map(({ name }) => name);

export interface ChosenSuite {
  suite: Suite;
  cases: Case<unknown, unknown>[];
}

/** The suites named, or else all that `data` has. Every case is read now, so that a bad one costs no tokens. */
export async function chooseSuites(data: string, names: string[], only: string[]): Promise<ChosenSuite[]> {
  const hasFolder = (name: string) => existsSync(join(data, name));
  const wanted = names.length > 0 ? [...new Set(names)] : NAMES.filter(hasFolder);
  if (wanted.length === 0)
    throw badFile(data, existsSync(data) ? `it has no folder ${list(NAMES, "or")}` : "there is no such folder");

  const chosen: ChosenSuite[] = [];
  for (const name of wanted) {
    const suite = SUITES.find((each) => each.name === name);
    if (!suite)
      throw new SluiceError("usage", `there is no suite ${quote(name)}`, { remedy: `Name ${list(NAMES, "or")}.` });
    const folder = join(data, name);
    const all = hasFolder(name) ? await suite.readCases(folder) : [];
    if (all.length === 0) throw badFile(folder, "there are no cases here");
    const twice = all.find(({ id }, n) => all.findIndex((other) => other.id === id) < n);
    if (twice) throw badFile(folder, `two cases have the id ${quote(twice.id)}`, "Rename one.");
    const cases = all.filter(({ id }) => isChosen(id, only));
    if (cases.length > 0) chosen.push({ suite, cases });
  }
  if (chosen.length > 0) return chosen;
  throw new SluiceError("usage", `no case has ${list(only.map(quote), "or")} in its id`, {
    place: "--case",
    remedy: "See the ids with --json.",
  });
}

export const isChosen = (id: string, only: string[]) => only.length === 0 || only.some((part) => id.includes(part));
