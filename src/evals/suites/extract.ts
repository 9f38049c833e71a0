import { extractFile } from "../../run/evals/extract-file.js";
import type { DocumentType, Reading } from "../../spec/document.js";
import { type Labels, readDocumentSet, type Values } from "../extract/case-files.js";
import { readCaseFolders } from "../files.js";
import { type Difference, type Suite, share, tally } from "../suite.js";

type Row = Record<string, string>;

/** Graded with its problems, and written as the bare values. */
interface Prediction {
  fields: Row;
  items: Row[];
  /** It has no problem, so a run would load it unreviewed. */
  unreviewed: boolean;
  toJSON?(): object;
}

const rowOf = (values: Reading["fields"]): Row =>
  Object.fromEntries(Object.entries(values).flatMap(([name, { value }]) => (value === null ? [] : [[name, value]])));

/** Case and spaces do not count, nor the zeros at the end of a fraction. */
function isRight(actual: string, expected: string | number | boolean): boolean {
  if (typeof expected === "number") return Number(actual) === expected;
  const plain = (text: string) =>
    text
      .toLowerCase()
      .replace(/\s/g, "")
      .replace(/^(-?\d+\.\d+?)0+$/, "$1");
  return plain(actual) === plain(String(expected));
}

/** The labelled places of a row, each with what it should hold and what it does. */
const placesOf = (labels: Values, row: Row | undefined, prefix = "") =>
  Object.entries(labels).map(([name, expected]) => ({
    place: prefix + name,
    expected,
    actual: row && Object.hasOwn(row, name) ? (row[name] as string) : null,
  }));

export const extractSuite: Suite<{ path: string; type: DocumentType }, Labels, Prediction> = {
  name: "extract",
  measure: "F1 on the values of all documents",

  async readCases(folder) {
    const sets = await readCaseFolders(folder, readDocumentSet);
    return sets.flatMap(({ id, type, documents }) =>
      documents.map(({ path, labels }) => ({
        id: `${id}/${labels.document}`,
        input: { path, type },
        expected: labels,
      })),
    );
  },

  async predict({ path, type }, { options, models }) {
    const { reading, by, notes } = await extractFile(path, type, options, models);
    const [fields, items] = [rowOf(reading.fields), reading.items.map(rowOf)];
    const toJSON = () => (type.items ? { ...fields, items } : fields);
    return {
      predicted: { fields, items, unreviewed: reading.problems.length === 0, toJSON },
      notes: [`By ${by}.`, ...reading.problems.map(({ message }) => message), ...notes],
    };
  },

  grade(predicted, { fields, items, review = false }) {
    const unreviewed = predicted?.unreviewed ?? false;
    const surplus = items ? (predicted?.items.slice(items.length) ?? []) : [];
    const emptied = (row: Row) => Object.fromEntries(Object.keys(row).map((name) => [name, null]));
    const places = [
      ...placesOf(fields, predicted?.fields),
      ...[...(items ?? []), ...surplus.map(emptied)].flatMap((labels, n) =>
        placesOf(labels, predicted?.items[n], `item ${n + 1}, `),
      ),
    ];
    const differences: Difference[] = places.flatMap(({ place, expected, actual }) => {
      if (actual === null || expected === null ? actual === expected : isRight(actual, expected)) return [];
      const kind = actual === null ? "missed value" : "wrong value";
      const silent = unreviewed && actual !== null;
      return { kind, place, expected: expected === null ? null : String(expected), actual, silent };
    });
    const tell = (kind: string) => differences.filter((each) => each.kind === kind).length;
    const found = places.filter(({ actual }) => actual !== null).length;
    const wanted = places.filter(({ expected }) => expected !== null).length;
    const right = found - tell("wrong value");
    const needless = predicted !== null && !unreviewed && !review && differences.length === 0;
    if (review && unreviewed)
      differences.push({ kind: "missed review", place: "document", expected: "review", actual: null, silent: true });
    if (needless) differences.push({ kind: "needless review", place: "document", expected: null, actual: "review" });
    const silent = differences.filter((each) => each.silent).length;
    return {
      // So weighted, the suite's score is the F1 of all values taken together.
      score: found + wanted === 0 ? Number(silent === 0) : (2 * right) / (found + wanted),
      weight: Math.max(1, found + wanted),
      counts: {
        found,
        wanted,
        right,
        silent,
        loadable: Number(!review),
        passed: Number(unreviewed && !review),
        unreviewed: Number(unreviewed),
        spoilt: Number(silent > 0),
        lost: unreviewed ? tell("missed value") : 0,
        needless: Number(needless),
      },
      differences,
    };
  },

  metrics: (total) => [
    share("precision", total("right"), total("found")),
    share("recall", total("right"), total("wanted")),
    share("coverage without review", total("passed"), total("loadable")),
    tally("unreviewed documents", total("unreviewed")),
    tally("silently wrong documents", total("spoilt")),
    tally("silently empty values", total("lost")),
    tally("needless reviews", total("needless")),
  ],
};
