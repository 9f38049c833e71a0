import type { DocumentText } from "../../spec/document.js";
import { SluiceError } from "../../spec/errors.js";
import { modeOf } from "../../spec/mode.js";
import { type Cost, type FileReport, noCost, noRows, sumCosts } from "../../spec/report.js";
import { list } from "../../spec/words.js";
import { type Sorting, saveDocument } from "../../store/documents.js";
import type { Arrival } from "../arrival.js";
import { blankResult, type Input } from "../load/entry.js";
import { failWith, landTogether, loadFiles } from "../load/load-files.js";
import type { DocumentJobs, TypeJob } from "./document-jobs.js";
import { DocumentReader } from "./document-reader.js";
import { faultOf, type OpenDocument, openInput } from "./open-input.js";
import { BY_ATTACHMENTS, isSure, keptSorting, sortCarrier, sortDocument } from "./sort-document.js";

/** Takes each input to the tables of its type, or if it is a table, to the pipeline's target. */
export async function loadDocuments(jobs: DocumentJobs, inputs: Input[]): Promise<FileReport[]> {
  const batch = new DocumentBatch(jobs);
  for (const input of inputs) await batch.add(input);
  return batch.finish();
}

/** What an input turned out to be: a type's name, a table, not known yet, or nothing that is loaded. */
type Kind = string | typeof TABLE | typeof UNKNOWN | null;
const TABLE = Symbol();
const UNKNOWN = Symbol();

/** Messages within messages. */
const DEEPEST = 5;

/** Documents load one by one, so that each can go by what the last one taught. Only what must land together waits. */
class DocumentBatch {
  private readonly results: FileReport[] = [];
  private readonly tables: Input[] = [];
  private readonly together = new Map<TypeJob, Input[]>();
  /** By content, the names of the documents for a replace, which skips nothing for being in its table. */
  private readonly replacing = new Map<string, string>();

  constructor(private readonly jobs: DocumentJobs) {}

  async add(input: Input, depth = 0): Promise<Kind[]> {
    const { run } = this.jobs.trunk;
    run.progress(input.name, "extract", 0);
    let arrival: Arrival;
    try {
      arrival = await run.time("extract", input.arrive);
    } catch (error) {
      await this.addUnread(input, error);
      return [null];
    }
    const arrived = { ...input, arrive: async () => arrival };
    const { result: opened, cost } = await run.metered(() => openInput(this.jobs, arrival));
    if (opened.kind === "table") return [this.addTable(arrived)];
    if (opened.kind === "broken") return [await this.addBroken(arrived, opened.fault, cost)];
    const kinds: Kind[] = [];
    // One that is taken up again has had its attachments dealt with.
    for (const { input: attachment } of input.place === undefined ? opened.attachments : []) {
      if (depth < DEEPEST) kinds.push(...(await this.add(attachment, depth + 1)));
      else run.warn(attachment.name, ["It is attached too deep within other messages, and was not read."]);
    }
    const sorted = await run.metered(() => this.sort(arrived, opened, kinds)).catch(unreadable);
    if (sorted instanceof SluiceError) return [...kinds, await this.addBroken(arrived, faultOf(sorted), cost)];
    return [...kinds, await this.addDocument(arrived, arrival, opened, sorted.result, sumCosts([cost, sorted.cost]))];
  }

  async finish(): Promise<FileReport[]> {
    for (const [{ job }, inputs] of this.together) this.results.push(...(await loadFiles(job, inputs)));
    if (this.tables.length > 0) this.results.push(...(await loadFiles(this.jobs.trunk, this.tables)));
    return this.results;
  }

  private async sort({ name }: Input, { known, text }: OpenDocument, attached: Kind[]): Promise<Sorting> {
    const kept = keptSorting(this.jobs, known?.sorting);
    if (kept) return kept;
    const isCarrier = attached.some((kind) => kind !== null);
    return isCarrier ? sortCarrier(this.jobs, name, text, attached) : sortDocument(this.jobs, name, await text());
  }

  private async addDocument(
    input: Input,
    { hash }: Arrival,
    { known, text, attachments }: OpenDocument,
    sorting: Sorting,
    cost: Cost,
  ): Promise<Kind> {
    const { jobs } = this;
    const { run, pipeline } = jobs.trunk;
    const [isKept, sure] = [sorting === known?.sorting, isSure(jobs, sorting)];
    const save = (stored: DocumentText | null) =>
      saveDocument(run.database, {
        ...{ pipeline: pipeline.name, hash, text: stored, sorting },
        attachments: attachments.map(({ input: _, ...attachment }) => attachment),
      });
    if (sure && (sorting.type === null || sorting.rejectedBy !== undefined)) {
      if (!isKept) await save(known?.text ?? null);
      return this.passOver(input, whyPassedOver(jobs, sorting), cost);
    }
    const stored = async () => {
      const whole = await text();
      return { id: (isKept && known?.text ? known : await save(whole)).id, text: whole };
    };
    const own = jobs.types.filter(({ type }) => type.name === (sorting.type ?? sorting.likeliest));
    if (sure && own.some(({ job }) => modeOf(job.pipeline.target) === "replace")) {
      const first = this.replacing.get(hash);
      if (first !== undefined) {
        this.passOver(input, `It has the same content as ${first}.`, cost);
        return sorting.type;
      }
      this.replacing.set(hash, input.name);
    }
    await this.send(sure ? own : this.carriers(own), input, { sorting, isSure: sure, stored, cost });
    return sure ? sorting.type : UNKNOWN;
  }

  private async addBroken(input: Input, fault: string, cost: Cost): Promise<Kind> {
    await this.send(this.carriers(), input, { fault, cost });
    return UNKNOWN;
  }

  /** Under which types a document of no known type is recorded. No table may be replaced without it. */
  private carriers(likeliest: TypeJob[] = []): TypeJob[] {
    const whole = this.jobs.types.filter(({ job }) => job.replays === undefined && landTogether(job));
    return whole.length > 0 ? whole : [...likeliest, ...this.jobs.types].slice(0, 1);
  }

  private async send(types: TypeJob[], input: Input, document: DocumentReader["document"]): Promise<void> {
    for (const each of types) {
      const reader = new DocumentReader(this.jobs, each, document, input.replacesItself === true);
      if (landTogether(each.job)) this.together.set(each, [...(this.together.get(each) ?? []), { ...input, reader }]);
      else this.results.push(...(await loadFiles(each.job, [{ ...input, reader }])));
    }
  }

  private async addUnread(input: Input, error: unknown): Promise<void> {
    const unread = { ...input, arrive: () => Promise.reject(error) };
    if (this.jobs.takesTables && landTogether(this.jobs.trunk)) this.tables.push(unread);
    await this.send(this.carriers(), unread, { fault: "", cost: noCost() });
  }

  private addTable(input: Input): Kind {
    if (this.jobs.takesTables) {
      this.tables.push(input);
      return TABLE;
    }
    const result = blankResult(this.jobs.trunk, input.name);
    const remedy = "Give the pipeline a target, or leave such files out of its source.";
    failWith(new SluiceError("input", "this is a table, and the pipeline has none for it", { remedy }), [result]);
    this.report(result);
    return TABLE;
  }

  private passOver({ name }: Input, message: string, cost: Cost): null {
    const rows = { ...noRows(), read: 1, filtered: 1 };
    const document = { type: null, madeBy: null, cost };
    this.jobs.trunk.run.countFlow(rows);
    this.report({ ...blankResult(this.jobs.trunk, name), status: "skipped", rows, message, document });
    return null;
  }

  private report(result: FileReport): void {
    this.results.push(result);
    this.jobs.trunk.run.addFile(result);
  }
}

/** A document that was known, and whose text must be read again, may have become unreadable. */
function unreadable(error: unknown): SluiceError {
  if (error instanceof SluiceError && (error.code === "input" || error.code === "storage")) return error;
  throw error;
}

function whyPassedOver({ types }: DocumentJobs, { rejectedBy, by }: Sorting): string {
  if (by === BY_ATTACHMENTS) return "Its own text is taken for a note on its attachments.";
  const names = list(
    types.map(({ type }) => type.name),
    "or",
  );
  const why = rejectedBy === undefined ? `It is no ${names}, by ${by}'s account` : `${rejectedBy} turned it away`;
  return `${why}. To be asked about it, run this file alone with --force.`;
}
