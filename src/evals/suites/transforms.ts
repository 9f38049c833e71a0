import { join } from "node:path";
import { z } from "zod";
import type { Example } from "../../core/by-example/find-steps.js";
import { type TransformTask, transformValues } from "../../run/evals/transform-values.js";
import { readJsonLines } from "../files.js";
import { type Suite, share, tally } from "../suite.js";

const SHOWN = 3;

const caseSchema = z.object({
  id: z.string().min(1),
  examples: z
    .array(z.object({ input: z.string(), output: z.string() }))
    .min(SHOWN + 1, `a case needs more than the ${SHOWN} examples that are shown`),
});

export const transformsSuite: Suite<TransformTask, Example[], (string | null)[]> = {
  name: "transforms",
  measure: "share of cases solved exactly from three examples",

  async readCases(folder) {
    return (await readJsonLines(join(folder, "cases.jsonl"), caseSchema)).map(({ data: { id, examples } }) => {
      const hidden = examples.slice(SHOWN);
      return {
        id,
        input: { examples: examples.slice(0, SHOWN), inputs: hidden.map(({ input }) => input) },
        expected: hidden,
      };
    });
  },

  async predict(task, { options, models }) {
    const { steps, outputs } = await transformValues(task, options, models);
    return { predicted: outputs, notes: [steps ? `Steps: ${steps.join("; ") || "none"}` : "No steps were found."] };
  },

  grade(predicted, expected) {
    const differences = expected.flatMap(({ input, output }, n) => {
      const actual = predicted?.[n] ?? null;
      return actual === output
        ? []
        : { kind: actual === null ? "no value" : "wrong value", place: input, expected: output, actual };
    });
    const wrong = differences.filter(({ actual }) => actual !== null).length;
    return {
      score: Number(differences.length === 0),
      counts: { values: expected.length, right: expected.length - differences.length, wrong },
      differences,
    };
  },

  metrics: (total) => [share("values right", total("right"), total("values")), tally("wrong values", total("wrong"))],
};
