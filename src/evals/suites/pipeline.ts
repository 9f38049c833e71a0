import { loadCase, type TableText } from "../../run/evals/load-case.js";
import { readCaseFolders } from "../files.js";
import { type PipelineExpected, type PipelineInput, readPipelineCase } from "../pipeline/case-file.js";
import { compareTables } from "../pipeline/compare-tables.js";
import { type Asked, Reviewer } from "../pipeline/reviewer.js";
import { type Difference, type Suite, sum, tally } from "../suite.js";

interface Predicted extends TableText {
  questions: Asked[];
}

/** What each leaves of a case's score. A guess that happens to be right is worse than a question too many. */
const AFTER_NEEDLESS_QUESTION = 0.9;
const AFTER_MISSED_QUESTION = 0.5;

const NOTHING: Predicted = { columns: [], numeric: [], rows: [], questions: [] };

const rowText = (cells: (string | null)[]) => cells.map((cell) => cell ?? "").join(" | ");

export const pipelineSuite: Suite<PipelineInput, PipelineExpected, Predicted> = {
  name: "pipeline",
  measure: "share of cells that arrive, less needless and missed questions; one silently wrong cell makes a case 0",

  readCases: (folder) => readCaseFolders(folder, readPipelineCase),

  async predict({ knowledge, ...load }, { options, models, server }) {
    const reviewer = new Reviewer(knowledge);
    const { messages, ...table } = await (await server()).lend((place) =>
      loadCase({ ...load, respond: (question) => reviewer.respond(question) }, { ...options, ...place }, models),
    );
    return { predicted: { ...table, questions: reviewer.asked }, notes: messages };
  },

  grade(predicted, expected) {
    const { questions, ...table } = predicted ?? NOTHING;
    const { cells, missing, extra } = compareTables(table, expected);
    const wasShown = (name: string) => questions.some(({ column, onTrust }) => onTrust && column === name);
    const cellDifferences = cells.map(({ row, column, expected, actual }): Difference => {
      const silent = actual !== null && !wasShown(column);
      const kind = silent ? "wrong cell" : actual === null ? "empty cell" : "wrong suggestion";
      return { kind, place: `row ${row}, ${column}`, expected, actual, silent };
    });
    const silent =
      cellDifferences.filter((cell) => cell.silent).length +
      sum(extra.map((row) => Math.max(1, row.filter((cell) => cell !== null).length)));

    // The same answer twice is one question too many: the first should have been remembered.
    const needless = questions.filter(
      ({ listed }, n) =>
        listed === null ||
        expected.answers[listed]?.ask === "needless" ||
        questions.findIndex((other) => other.listed === listed) < n,
    );
    const missed = expected.answers.filter(
      ({ ask }, n) => ask === "must" && !questions.some(({ listed }) => listed === n),
    );

    const width = expected.columns.length;
    const arrived = 1 - (cells.length + missing.length * width) / Math.max(expected.rows.length * width, 1);
    const afterQuestions = AFTER_NEEDLESS_QUESTION ** needless.length * AFTER_MISSED_QUESTION ** missed.length;
    return {
      score: silent > 0 ? 0 : arrived * afterQuestions,
      counts: {
        silent,
        silentCases: Number(silent > 0),
        lostCells: cellDifferences.filter((cell) => !cell.silent).length,
        missingRows: missing.length,
        questions: questions.length,
        needless: needless.length,
        missed: missed.length,
      },
      differences: [
        ...missed.map(({ column, value, answer }) => ({
          kind: "missed question",
          place: [column, value].filter(Boolean).join(": "),
          expected: answer ?? "a rejection",
          actual: null,
        })),
        ...needless.map(({ column, question }) => ({
          kind: "needless question",
          place: column ?? "",
          expected: null,
          actual: question,
        })),
        ...extra.map((row) => ({ kind: "extra row", place: "", expected: null, actual: rowText(row), silent: true })),
        ...cellDifferences,
        ...missing.map(({ row, cells }) => ({
          kind: "missing row",
          place: `row ${row}`,
          expected: rowText(cells),
          actual: null,
        })),
      ],
    };
  },

  metrics: (total) => [
    tally("silently wrong cells", total("silent")),
    tally("cases with such cells", total("silentCases")),
    tally("lost cells", total("lostCells")),
    tally("missing rows", total("missingRows")),
    tally("questions asked", total("questions")),
    tally("needless questions", total("needless")),
    tally("missed questions", total("missed")),
  ],
};
