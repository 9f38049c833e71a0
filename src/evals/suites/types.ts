import { join } from "node:path";
import { z } from "zod";
import { Sluice } from "../../run/sluice.js";
import type { ColumnType } from "../../spec/types.js";
import { existingFile, readCaseFolders, readJson } from "../files.js";
import { type Suite, tally } from "../suite.js";

const labelSchema = z.enum(["integer", "float", "string", "boolean", "date"]);
const expectedSchema = z.object({ types: z.record(z.string(), labelSchema) });

type Label = z.infer<typeof labelSchema>;
type Labels = Record<string, Label>;

const LABELS: Record<ColumnType, Label> = {
  text: "string",
  integer: "integer",
  decimal: "float",
  float: "float",
  boolean: "boolean",
  date: "date",
  time: "date",
  timestamp: "date",
  timestamptz: "date",
  uuid: "string",
  json: "string",
};

export const typesSuite: Suite<string, Labels, Labels> = {
  name: "types",
  measure: "share of labelled columns with the right type",

  readCases: (folder) =>
    readCaseFolders(folder, async (path) => ({
      input: existingFile(join(path, "source.csv")),
      expected: (await readJson(join(path, "expected.json"), expectedSchema)).types,
    })),

  async predict(file, { options, models }) {
    const { columns } = await new Sluice(options).infer(file, models);
    return { predicted: Object.fromEntries(columns.map(({ source, type }) => [source, LABELS[type]])) };
  },

  grade(predicted, expected) {
    const found = new Map(Object.entries(predicted ?? {}));
    const labels = Object.entries(expected);
    const differences = labels
      .filter(([column, label]) => found.get(column) !== label)
      .map(([column, label]) => ({
        kind: "wrong type",
        place: column,
        expected: label,
        actual: found.get(column) ?? null,
      }));
    return {
      score: labels.length === 0 ? 1 : 1 - differences.length / labels.length,
      weight: labels.length,
      counts: { columns: labels.length, wrong: differences.length },
      differences,
    };
  },

  metrics: (total) => [tally("columns", total("columns")), tally("wrong types", total("wrong"))],
};
