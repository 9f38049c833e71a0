import { extractDocument } from "../../agents/extract/agent.js";
import { hasSameValues } from "../../core/documents/values.js";
import type { Database } from "../../postgres/database.js";
import type { DocumentSubject } from "../../spec/document-review.js";
import { SluiceError } from "../../spec/errors.js";
import type { Report } from "../../spec/report.js";
import { readStoredDocument } from "../../store/documents.js";
import { extractionsOf, findExtraction, loadedFilesOf } from "../../store/extractions.js";
import { dismissFile, filesOfRun, readFile, type StoredFile } from "../../store/files.js";
import { type PipelineVersion, readPipelineVersion } from "../../store/pipelines.js";
import { listQuestions, type StoredQuestion } from "../../store/questions.js";
import { readTemplates } from "../../store/templates.js";
import { dropWaitingBytes } from "../../store/waiting-bytes.js";
import { type Context, now } from "../context.js";
import type { Job } from "../job.js";
import { keptInput } from "../kept-input.js";
import { landTogether } from "../load/load-files.js";
import { modelSettings, openSessions } from "../open-models.js";
import { runTasks, type Task } from "../run-tasks.js";
import { surroundingsOf } from "./extraction.js";
import { checkedTypes } from "./type-tables.js";

/** Takes up a document that has had its answer, and the others that its template now reads. */
export async function resumeDocuments(
  context: Context,
  database: Database,
  trunk: PipelineVersion,
  documentId: number,
  asked: StoredQuestion,
): Promise<{ report: Report | null; replay: string[] }> {
  const waiting = new Map<number, StoredFile>();
  for (const id of [...asked.fileIds, ...(await freedFiles(database, trunk, asked))])
    for (const file of await withKin(database, await readFile(database, id))) waiting.set(file.id, file);
  const wrong = waiting.size === 0 || asked.fileIds.length === 0 ? await misloaded(database, documentId) : undefined;
  // In a replace one write holds all of the run's documents.
  const isAlone = wrong && !landTogether({ pipeline: (await versionOf(database, wrong)).pipeline });
  const replay = wrong && !isAlone ? [wrong.runId] : [];

  const tasks: Task[] = [];
  const byTrunk = new Map<number, StoredFile[]>();
  for (const file of [...waiting.values(), ...(isAlone ? [wrong] : [])].sort((a, b) => a.place - b.place)) {
    const id = (await versionOf(database, file)).document?.trunk ?? file.pipelineVersionId;
    const files = byTrunk.get(id) ?? [];
    if (!files.some(({ hash }) => hash === file.hash)) byTrunk.set(id, [...files, file]);
  }
  for (const [id, files] of byTrunk) {
    const inputs = ({ run }: Job) => files.map((file) => ({ ...keptInput(run, file), replacesItself: file === wrong }));
    const version = await readPipelineVersion(database, id);
    // Or a document that was just turned away would be asked about again.
    tasks.push({ version: { ...version, force: version.replays === undefined ? undefined : true }, inputs });
  }
  if (tasks.length === 0) return { report: null, replay };

  const report = await runTasks(context, tasks, (await hasModel(context, trunk)) ? {} : NO_MODEL);
  // After a fault it still waits, so that answering again takes it up. Else there is a newer attempt, or need for none.
  for (const { id, name, hash } of waiting.values()) {
    if (report.files.some(({ file, status }) => file === name && status === "failed")) continue;
    await dismissFile(database, id);
    await dropWaitingBytes(database, hash);
  }
  return { report, replay };
}

const NO_MODEL = { model: { use: "builtin", vision: undefined } };

const versionOf = (database: Database, file: StoredFile) => readPipelineVersion(database, file.pipelineVersionId);

/** An answer may be given where there is no key. What `builtin` then cannot read, the next run gives to the model. */
async function hasModel(context: Context, { pipeline }: PipelineVersion): Promise<boolean> {
  try {
    await openSessions(context, modelSettings(context, {}, pipeline.model), async () => {});
    return true;
  } catch (error) {
    if (error instanceof SluiceError) return false;
    throw error;
  }
}

/** The file, the part for its items, and all that can only land along with it. Its own table's come first. */
async function withKin(database: Database, file: StoredFile): Promise<StoredFile[]> {
  const isWhole = landTogether(await versionOf(database, file));
  const kin: StoredFile[] = [];
  for (const other of await filesOfRun(database, file.runId)) {
    if (other.status !== file.status || other.superseded || (!isWhole && other.hash !== file.hash)) continue;
    if ((await versionOf(database, other)).document) kin.push(other);
  }
  return kin;
}

/** The file by which a document is in its table with other values than a person has given. */
async function misloaded(database: Database, documentId: number): Promise<StoredFile | undefined> {
  const own = (await loadedFilesOf(database, documentId)).at(-1);
  const loaded = own && (await findExtraction(database, own.extractionId));
  const [latest] = loaded ? await extractionsOf(database, documentId, loaded.type) : [];
  const isWrong = own && loaded && latest?.reviewedBy && !hasSameValues(latest.reading, loaded.reading);
  return isWrong ? readFile(database, own.fileId) : undefined;
}

/** One question for a cause: the waiting documents that need no answer now. */
async function freedFiles(database: Database, trunk: PipelineVersion, asked: StoredQuestion): Promise<number[]> {
  const [newest] = await readTemplates(database, trunk.pipeline.name);
  if (!newest) return [];
  const own = (await checkedTypes(database, trunk)).find(({ type }) => type.name === newest.template.type);
  const freed: number[] = [];
  for (const { id, kind, pipeline, status, subject, fileIds } of await listQuestions(database)) {
    const isOpen = status === "open" && id !== asked.id && pipeline === asked.pipeline && fileIds.length > 0;
    if (!own || !isOpen || (kind !== "document" && kind !== "type")) continue;
    const { text } = await readStoredDocument(database, (subject as DocumentSubject).document);
    const task = { type: own.type, ...surroundingsOf(trunk.pipeline, now()), templates: [newest] };
    const found = text && (await extractDocument({ ...task, text }, null));
    if (found?.templateId === newest.id && found.reading.problems.length === 0) freed.push(...fileIds);
  }
  return freed;
}
