import { join } from "node:path";
import { sourceNames } from "../../core/source-names.js";
import { Sluice } from "../../run/sluice.js";
import { badFile, readCaseFolders, readCsv } from "../files.js";
import { type Difference, type Suite, share, tally } from "../suite.js";

interface Cell {
  row: number;
  column: string;
}

type Expected = (Cell & { dirty: string; clean: string })[];
type Predicted = (Cell & { value: string; suggestion: string | null })[];

const placeOf = ({ row, column }: Cell) => `row ${row}, ${column}`;

export const errorsSuite: Suite<string, Expected, Predicted> = {
  name: "errors",
  measure: "F1 on wrong cells, averaged over cases",

  readCases: (folder) =>
    readCaseFolders(folder, async (path) => {
      const [input, cleanPath] = [join(path, "dirty.csv"), join(path, "clean.csv")];
      const [{ columns: header, rows }, { rows: cleanRows }] = [await readCsv(input), await readCsv(cleanPath)];
      if (rows.length !== cleanRows.length) throw badFile(cleanPath, "it has not as many rows as dirty.csv");
      const columns = sourceNames(header);
      const expected = rows.flatMap((cells, n) =>
        columns.flatMap((column, place) => {
          const [dirty, clean] = [cells[place] ?? "", cleanRows[n]?.[place] ?? ""];
          return dirty === clean ? [] : { row: n + 1, column, dirty, clean };
        }),
      );
      return { input, expected };
    }),

  async predict(file, { options, models }) {
    const { flags } = await new Sluice(options).flag(file, models);
    return { predicted: flags.map(({ row, column, value, suggestion }) => ({ row, column, value, suggestion })) };
  },

  grade(predicted, expected) {
    const flags = predicted ?? [];
    const wrong = new Map(expected.map((cell) => [placeOf(cell), cell]));
    const flagged = new Set(flags.map(placeOf));
    const found = flags.filter((cell) => wrong.has(placeOf(cell)));
    const suggested = found.filter(({ suggestion }) => suggestion !== null);
    const differences: Difference[] = [
      ...flags
        .filter((cell) => !wrong.has(placeOf(cell)))
        .map((cell) => ({ kind: "false flag", place: placeOf(cell), expected: null, actual: cell.value })),
      ...expected
        .filter((cell) => !flagged.has(placeOf(cell)))
        .map((cell) => ({ kind: "missed error", place: placeOf(cell), expected: cell.clean, actual: cell.dirty })),
    ];
    const cells = flags.length + expected.length;
    return {
      score: cells === 0 ? Number(predicted !== null) : (2 * found.length) / cells,
      counts: {
        wrong: expected.length,
        flagged: flags.length,
        found: found.length,
        suggested: suggested.length,
        mended: suggested.filter((cell) => cell.suggestion === wrong.get(placeOf(cell))?.clean).length,
      },
      differences,
    };
  },

  metrics: (total) => [
    share("precision", total("found"), total("flagged")),
    share("recall", total("found"), total("wrong")),
    tally("false flags", total("flagged") - total("found")),
    share("right suggestions", total("mended"), total("suggested")),
  ],
};
