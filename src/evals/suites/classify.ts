import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { type Classified, type ClassifyTask, classifyTexts, type Verdict } from "../../run/evals/classify-texts.js";
import { badFile, readCaseFolders, readCsv, readJson } from "../files.js";
import { type Subject, type Suite, share, tally } from "../suite.js";

const THRESHOLD = 0.85;

/** The test rows of one folder. Each is a case, but they are classified together, as a load would. */
class TestSet {
  #latest: { model: unknown; taken: Set<number>; classified: Promise<Classified> } | undefined;

  constructor(
    private readonly task: ClassifyTask,
    private readonly texts: string[],
  ) {}

  /** The first row that is asked for bears the cost of all. A row that is asked for again starts a new run. */
  async verdict(row: number, { options, models }: Subject): Promise<Verdict> {
    const { modelTap } = options;
    if (!this.#latest || this.#latest.model !== models.model || this.#latest.taken.has(row)) {
      // That the model gave up is told below, for the rows that it concerns.
      const quiet = { ...options, modelTap: modelTap && { ...modelTap, onGiveUp() {} } };
      const classified = classifyTexts(this.task, this.texts, quiet, models);
      this.#latest = { model: models.model, taken: new Set(), classified };
    }
    this.#latest.taken.add(row);
    const { verdicts, notes } = await this.#latest.classified;
    const verdict = verdicts[row] as Verdict;
    if (verdict.unanswered) modelTap?.onGiveUp(notes.join(" "));
    return verdict;
  }
}

interface Row {
  text: string;
  label: string;
}

/** Graded with its confidence, and written as the bare label. */
interface Prediction extends Pick<Verdict, "label" | "confidence"> {
  toJSON(): string | null;
}

export const classifySuite: Suite<{ set: TestSet; row: number }, Row, Prediction> = {
  name: "classify",
  measure: "share of texts whose likeliest label is right",

  async readCases(folder) {
    const sets = await readCaseFolders(folder, async (path) => ({
      task: await readTask(path),
      rows: await readRows(join(path, "test.csv")),
    }));
    return sets.flatMap(({ id, task, rows }) => {
      const set = new TestSet(
        task,
        rows.map(({ text }) => text),
      );
      return rows.map((expected, row) => ({ id: `${id}/${row + 1}`, input: { set, row }, expected }));
    });
  },

  async predict({ set, row }, subject) {
    const { label, confidence, by, unanswered = false } = await set.verdict(row, subject);
    return {
      predicted: { label, confidence, toJSON: () => label },
      notes: [`Confidence ${confidence.toFixed(2)}, by ${by}.`],
      modelUsed: unanswered || (by !== "builtin" && by === subject.models.model),
    };
  },

  grade(predicted, { text, label }) {
    const actual = predicted?.label ?? null;
    const [right, sure] = [actual === label, (predicted?.confidence ?? 0) >= THRESHOLD];
    const kind = actual === null ? "no label" : "wrong label";
    return {
      score: Number(right),
      counts: { texts: 1, sure: Number(sure), silent: Number(sure && !right) },
      differences: right ? [] : [{ kind, place: text, expected: label, actual, silent: sure }],
    };
  },

  metrics: (total) => [
    share(`coverage at ${THRESHOLD}`, total("sure"), total("texts")),
    share(`precision at ${THRESHOLD}`, total("sure") - total("silent"), total("sure")),
    tally("silently wrong", total("silent")),
  ],
};

/** The labels are those that are described or trained on. The test rows add none. */
async function readTask(folder: string): Promise<ClassifyTask> {
  const [trainPath, labelsPath] = [join(folder, "train.csv"), join(folder, "labels.json")];
  const examples = existsSync(trainPath) ? await readRows(trainPath) : [];
  const described = existsSync(labelsPath) ? await readJson(labelsPath, z.record(z.string(), z.string())) : {};
  const labels = { ...Object.fromEntries(examples.map(({ label }) => [label, ""])), ...described };
  if (Object.keys(labels).length === 0) throw badFile(folder, "it has no labels, in train.csv or labels.json");
  return { labels, examples: examples.map((row) => ({ ...row, reviewed: false })), threshold: THRESHOLD, pii: false };
}

async function readRows(path: string): Promise<Row[]> {
  const { columns, rows } = await readCsv(path);
  const [text, label] = [columns.indexOf("text"), columns.indexOf("label")];
  if (text < 0 || label < 0) throw badFile(path, "it needs the columns text and label");
  const bare = rows.findIndex((row) => row[label] === "");
  if (bare >= 0) throw badFile(`${path}, row ${bare + 1}`, "it has no label");
  return rows.map((row) => ({ text: row[text] ?? "", label: row[label] ?? "" }));
}
