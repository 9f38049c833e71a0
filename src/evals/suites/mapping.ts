import { join } from "node:path";
import { z } from "zod";
import { Sluice } from "../../run/sluice.js";
import { existingFile, readCaseFolders, readJson } from "../files.js";
import { type Difference, mean, type Suite, share, tally } from "../suite.js";

const expectedSchema = z.object({
  matches: z.array(z.object({ source: z.string(), target: z.string() })),
  /** Target columns whose source only a person can choose. */
  ask: z.array(z.string()).default([]),
});

type Expected = z.infer<typeof expectedSchema>;
type Pair = Expected["matches"][number];
type Predicted = (Pair & { confidence: number; accepted: boolean })[];

const same = (a: Pair) => (b: Pair) => a.source === b.source && a.target === b.target;
const distinct = <T extends Pair>(pairs: T[]) => pairs.filter((pair, n) => pairs.findIndex(same(pair)) === n);

export const mappingSuite: Suite<{ source: string; target: string }, Expected, Predicted> = {
  name: "mapping",
  measure: "F1 on pairs of columns, averaged over cases",

  readCases: (folder) =>
    readCaseFolders(folder, async (path) => ({
      input: { source: existingFile(join(path, "source.csv")), target: existingFile(join(path, "target.csv")) },
      expected: await readJson(join(path, "expected.json"), expectedSchema),
    })),

  async predict({ source, target }, { options, models }) {
    const { matches } = await new Sluice(options).map(source, { ...models, like: target });
    return {
      predicted: matches.map(({ source, target, confidence, accepted }) => ({ source, target, confidence, accepted })),
    };
  },

  grade(predicted, { matches, ask }) {
    const truth = distinct(matches).filter(({ target }) => !ask.includes(target));
    const isTrue = (pair: Pair) => truth.some(same(pair));
    // Where asking is right, a suggestion is neither right nor wrong, and an accepted match is a guess.
    const ranked = distinct(predicted ?? [])
      .filter(({ target, accepted }) => accepted || !ask.includes(target))
      .sort((a, b) => b.confidence - a.confidence);
    const right = ranked.filter(isTrue);
    const wrong = ranked.filter((pair) => !isTrue(pair));
    const reciprocalRanks = [...new Set(truth.map(({ source }) => source))].map((name) => {
      const rank = ranked.filter(({ source }) => source === name).findIndex(isTrue) + 1;
      return rank && 1 / rank;
    });

    const sourcesOf = (name: string) => truth.flatMap(({ source, target }) => (target === name ? source : []));
    const differences: Difference[] = [
      ...wrong.map(({ source, target, accepted }) => ({
        kind: ask.includes(target) ? "guessed" : accepted ? "wrongly accepted" : "wrong suggestion",
        place: target,
        expected: ask.includes(target) ? "a question" : sourcesOf(target).join(", ") || null,
        actual: source,
        silent: accepted,
      })),
      ...truth
        .filter((pair) => !ranked.some(same(pair)))
        .map(({ source, target }) => ({ kind: "missed match", place: target, expected: source, actual: null })),
    ];
    const pairs = ranked.length + truth.length;
    return {
      score: pairs === 0 ? 1 : (2 * right.length) / pairs,
      counts: {
        truePairs: truth.length,
        rightlyAccepted: right.filter(({ accepted }) => accepted).length,
        silent: wrong.filter(({ accepted }) => accepted).length,
        rankedCases: Number(truth.length > 0),
        recallAtTruth: truth.length && ranked.slice(0, truth.length).filter(isTrue).length / truth.length,
        reciprocalRank: mean(reciprocalRanks),
      },
      differences,
    };
  },

  metrics: (total) => [
    share("accepted precision", total("rightlyAccepted"), total("rightlyAccepted") + total("silent")),
    share("accepted recall", total("rightlyAccepted"), total("truePairs")),
    tally("wrongly accepted", total("silent")),
    share("recall@GT", total("recallAtTruth"), total("rankedCases")),
    share("MRR", total("reciprocalRank"), total("rankedCases")),
  ],
};
