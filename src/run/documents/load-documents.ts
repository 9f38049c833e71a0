import type { DocumentText } from "../../spec/document.js";
import { SluiceError } from "../../spec/errors.js";
import { type FileReport, noCost, noRows, sumCosts } from "../../spec/report.js";
import { list } from "../../spec/words.js";
import { findDocument, type Sorting, saveDocument } from "../../store/documents.js";
import type { Arrival } from "../arrival.js";
import { blankResult, type Input } from "../load/entry.js";
import { failWith, landTogether, loadFiles } from "../load/load-files.js";
import type { DocumentJobs, TypeJob } from "./document-jobs.js";
import { DocumentReader, type SortedDocument } from "./document-reader.js";
import { type Opened, openInput } from "./open-input.js";
import { isSure, keptSorting, sortDocument } from "./sort-document.js";
import { takesTables } from "./type-tables.js";

/** Takes each input to the tables of its type, or if it is a table, to the pipeline's target. */
export async function loadDocuments(jobs: DocumentJobs, inputs: Input[]): Promise<FileReport[]> {
  const batch = new DocumentBatch(jobs);
  for (const input of inputs) await batch.add(input);
  return batch.finish();
}

/** What an input turned out to be: a type's name, a table, or nothing that is loaded. */
type Kind = string | typeof TABLE | null;
const TABLE = Symbol();

/** Messages within messages. */
const DEEPEST = 5;

/** Documents load one by one, so that each can go by what the last one taught. Only what must land together waits. */
class DocumentBatch {
  private readonly results: FileReport[] = [];
  private readonly tables: Input[] = [];
  private readonly together = new Map<TypeJob, Input[]>();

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
    if (opened.kind === "broken") {
      await this.send(this.carriers(), arrived, { fault: opened.fault, cost });
      return [null];
    }
    const kinds: Kind[] = [];
    // One that is taken up again has had its attachments dealt with.
    for (const attachment of input.place === undefined ? opened.attachments : []) {
      if (depth < DEEPEST) kinds.push(...(await this.add(attachment, depth + 1)));
      else run.warn(attachment.name, ["It is attached too deep within other messages, and was not read."]);
    }
    return [...kinds, await this.addDocument(arrived, arrival, opened, kinds, cost)];
  }

  async finish(): Promise<FileReport[]> {
    for (const [{ job }, inputs] of this.together) this.results.push(...(await loadFiles(job, inputs)));
    if (this.tables.length > 0) this.results.push(...(await loadFiles(this.jobs.trunk, this.tables)));
    return this.results;
  }

  private async addDocument(
    input: Input,
    { hash }: Arrival,
    { text }: Extract<Opened, { kind: "document" }>,
    attached: Kind[],
    readingCost = noCost(),
  ): Promise<Kind> {
    const { jobs } = this;
    const { run, pipeline } = jobs.trunk;
    const known = await findDocument(run.database, pipeline.name, hash);
    const kept = keptSorting(jobs, known?.sorting);
    const { result: sorting, cost } = await run.metered(
      async () => kept ?? sortDocument(jobs, input.name, await text()),
    );
    const spent = sumCosts([readingCost, cost]);
    const sure = isSure(jobs, sorting);
    const save = (stored: DocumentText | null) =>
      saveDocument(run.database, { pipeline: pipeline.name, hash, text: stored, sorting });

    const isCoverNote = !kept && attached.some((kind) => kind !== null) && (!sure || attached.includes(sorting.type));
    if (isCoverNote) return this.passOver(input, "Its own text is taken for a note on its attachments.", spent);
    if (sure && (sorting.type === null || sorting.rejectedBy !== undefined)) {
      if (!kept) await save(known?.text ?? null);
      return this.passOver(input, whyPassedOver(jobs, sorting), spent);
    }
    const stored = async () => {
      const whole = await text();
      return { id: (kept && known?.text ? known : await save(whole)).id, text: whole };
    };
    const document: SortedDocument = { sorting, isSure: sure, stored, cost: spent };
    const own = jobs.types.filter(({ type }) => type.name === (sorting.type ?? sorting.likeliest));
    await this.send(sure ? own : this.carriers(own), input, document);
    return sure ? sorting.type : null;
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
    if (takesTables(this.jobs.trunk.pipeline) && landTogether(this.jobs.trunk)) this.tables.push(unread);
    await this.send(this.carriers(), unread, { fault: "", cost: noCost() });
  }

  private addTable(input: Input): Kind {
    if (takesTables(this.jobs.trunk.pipeline)) {
      this.tables.push(input);
      return TABLE;
    }
    const result = blankResult(this.jobs.trunk, input.name);
    const remedy = "Give the pipeline a target, or leave such files out of its source.";
    failWith(new SluiceError("input", "this is a table, and the pipeline has none for it", { remedy }), [result]);
    this.report(result);
    return TABLE;
  }

  private passOver({ name }: Input, message: string, cost: SortedDocument["cost"]): null {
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

function whyPassedOver({ types }: DocumentJobs, { rejectedBy, by }: Sorting): string {
  const names = list(
    types.map(({ type }) => type.name),
    "or",
  );
  const why = rejectedBy === undefined ? `It is no ${names}, by ${by}'s account` : `${rejectedBy} turned it away`;
  return `${why}. To be asked about it, run this file alone with --force.`;
}
