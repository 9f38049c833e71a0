import { dirname, resolve } from "node:path";
import { type Classifier, createClassifier, type LabelledText } from "../../agents/classify/agent.js";
import { entry } from "../../core/maps.js";
import { soundRows } from "../../core/profile/profile-table.js";
import { detached } from "../../core/values/detached.js";
import type { LabelReport } from "../../spec/classify.js";
import { SluiceError } from "../../spec/errors.js";
import type { Table } from "../../spec/table.js";
import type { StoredFile } from "../../store/files.js";
import { auditOf, readLabels, reviewedLabels, type StoredLabel, saveLabels, textHash } from "../../store/labels.js";
import { queueQuestion } from "../../store/questions.js";
import type { Job } from "../job.js";
import { withTable } from "../read-file.js";
import type { RunScope } from "../run-scope.js";
import { findSource, type LabelledColumn, labelQuestion } from "./labelled-column.js";

/** So many distinct values are gathered before they are labelled, and so many known ones are kept in mind. */
const [GATHERED, MOST_SEEN] = [5000, 50_000];
const MOST_CHARACTERS = 8 << 20;

/** Training takes seconds, so a run does it once, and labels each file once. */
const classifiers = new WeakMap<RunScope, Map<string, Promise<Classifier>>>();
const reports = new WeakMap<Table, Map<string, LabelReport>>();

/** Sees to it that each distinct value of the file has a label in the store, however unsure. */
export async function labelFile(
  job: Job,
  file: StoredFile,
  input: Table,
  column: LabelledColumn,
  isWanted: (cells: string[]) => boolean,
): Promise<LabelReport> {
  const done = reports.get(input) ?? new Map<string, LabelReport>();
  reports.set(input, done);
  const earlier = done.get(column.set);
  if (earlier) return earlier;

  const { run } = job;
  // Not the run's own connections: a label is paid for, and so kept, in a dry run too.
  const database = await run.context.database();
  const report = { column: column.name, newValues: 0, unsure: 0, ...(await auditOf(database, column.set)) };
  let [seen, gathered, characters] = [new Set<string>(), [] as string[], 0];
  const labelGathered = async () => {
    const known = await readLabels(database, column.set, gathered);
    const texts = gathered.filter((text) => !known.get(text)?.settled);
    const fresh = texts.length > 0 ? await classify(job, column, texts) : [];
    if (fresh.length > 0) await saveLabels(database, column.set, fresh);
    report.newValues += fresh.length;
    report.unsure += fresh.filter(([, { confidence }]) => confidence < column.threshold).length;
    for (const [text, label] of [...known, ...fresh])
      if (isAudited(column, text, label))
        await queueQuestion(run.database, file.sourceId, labelQuestion(column, text, label, "audit"), 0);
    gathered = [];
    if (seen.size > MOST_SEEN || characters > MOST_CHARACTERS) [seen, characters] = [new Set(), 0];
  };

  for await (const batch of input.batches()) {
    for (const cells of soundRows(batch).rows) {
      const text = column.textOf(cells);
      if (text === "" || seen.has(text) || !isWanted(cells)) continue;
      const own = detached(text);
      seen.add(own);
      gathered.push(own);
      characters += own.length;
    }
    if (gathered.length >= GATHERED || characters > MOST_CHARACTERS) await labelGathered();
    run.progress(file.name, "classify", batch.progress);
  }
  await labelGathered();
  run.warn(column.name, (await classifiers.get(run)?.get(column.set))?.notes ?? []);
  done.set(column.set, report);
  return report;
}

/** By the text's hash, so that the same values are chosen in every file. */
function isAudited(
  { audit, threshold }: LabelledColumn,
  text: string,
  { by, confidence, settled }: StoredLabel,
): boolean {
  if (by === "review" || !settled || confidence < threshold) return false;
  return Buffer.from(textHash(text), "base64url").readUInt32BE() < audit * 2 ** 32;
}

async function classify(job: Job, column: LabelledColumn, texts: string[]): Promise<[string, StoredLabel][]> {
  const ofRun = classifiers.get(job.run) ?? new Map<string, Promise<Classifier>>();
  classifiers.set(job.run, ofRun);
  const classifier = await entry(ofRun, column.set, () => openClassifier(job, column));
  const verdicts = await classifier.classify(texts, job.run.context.options.signal);
  return verdicts.map(({ label, confidence, by, unanswered }, n) => {
    // What a model was unsure of is not paid for again. What builtin was unsure of, it may know after more answers.
    const settled = confidence >= column.threshold || (by !== "builtin" && !unanswered);
    return [texts[n] ?? "", { label, confidence, by, settled }];
  });
}

async function openClassifier({ run, models, path }: Job, column: LabelledColumn): Promise<Classifier> {
  const reviewed = await reviewedLabels(await run.context.database(), column.set);
  const written =
    column.examples === undefined ? [] : await readExamples(resolve(dirname(path ?? "pipeline"), column.examples));
  const examples = [...written, ...reviewed.map((example) => ({ ...example, reviewed: true }))];
  return createClassifier({ ...column, examples, column: column.sources[0] }, models);
}

function readExamples(path: string): Promise<LabelledText[]> {
  return withTable(path, { headerRows: 1 }, async (table) => {
    const [text = -1, label = -1] = ["text", "label"].map((name) =>
      table.columns.indexOf(findSource(table.columns, name) ?? ""),
    );
    if (text < 0 || label < 0)
      throw new SluiceError("pipeline", "a file of examples needs the columns text and label", {
        place: path,
        remedy: "Correct its header.",
      });
    const examples: LabelledText[] = [];
    for await (const batch of table.batches())
      for (const cells of soundRows(batch).rows)
        examples.push({ text: cells[text]?.trim() ?? "", label: cells[label]?.trim() ?? "", reviewed: false });
    return examples.filter((example) => example.text !== "" && example.label !== "");
  });
}
