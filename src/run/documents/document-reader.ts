import { applyCorrections } from "../../core/documents/correct.js";
import { emptyMemory, Inquiry } from "../../core/settle/inquiry.js";
import type { Session } from "../../postgres/database.js";
import { qualified } from "../../postgres/table-name.js";
import type { DocumentText } from "../../spec/document.js";
import type { DocumentSubject } from "../../spec/document-review.js";
import type { Mapping } from "../../spec/mapping.js";
import { modeOf } from "../../spec/mode.js";
import type { Question } from "../../spec/question.js";
import { type Cost, noRows, sumCosts } from "../../spec/report.js";
import type { Table } from "../../spec/table.js";
import type { Sorting } from "../../store/documents.js";
import { linkFile, type StoredExtraction } from "../../store/extractions.js";
import { loadsOfContent } from "../../store/loads.js";
import { saveMapping } from "../../store/mappings.js";
import { queueQuestion } from "../../store/questions.js";
import { claimFirstCheck } from "../../store/templates.js";
import type { FileJob } from "../job.js";
import type { Entry, Reader } from "../load/entry.js";
import type { Intake } from "../load/intake.js";
import type { Landing } from "../load/landing.js";
import { targetOf } from "../load/method.js";
import { skip } from "../load/skip.js";
import { PIPELINE_FILE } from "../plan/advice.js";
import type { DocumentJobs, TypeJob } from "./document-jobs.js";
import { fieldsQuestion, typeQuestion } from "./document-questions.js";
import { documentRows } from "./document-rows.js";
import { extractionOf, surroundingsOf } from "./extraction.js";
import { clearItems, takeOutDocument } from "./make-room.js";

export interface SortedDocument {
  sorting: Sorting;
  isSure: boolean;
  /** Called only if it is not skipped. */
  stored(): Promise<{ id: number; text: DocumentText }>;
  /** So far. */
  cost: Cost;
}

const AUDIT = 0.02;

/** Makes one document into the rows of its table and of its items' table, within their transaction. */
export class DocumentReader implements Reader {
  private extraction: StoredExtraction | undefined;
  /** What it waits on, or if it lands, a spot check. */
  private question: Question | undefined;
  private subject: DocumentSubject | undefined;
  private head: Intake | undefined;
  private isSkipped = true;

  constructor(
    private readonly jobs: DocumentJobs,
    private readonly own: TypeJob,
    readonly document: SortedDocument | { fault: string; cost: Cost },
    private readonly replacesItself: boolean,
  ) {}

  async open(session: Session, entry: Entry): Promise<Table | null> {
    const { job, arrival, result } = entry;
    if (job !== this.own.job) {
      if (!this.isSkipped) return documentRows(job, arrival, this.extraction?.reading ?? null);
      result.status = "skipped";
      return null;
    }
    // In any mode: an old invoice that is sent again must not overwrite its correction.
    const isRepeatable = job.force || this.replacesItself || modeOf(job.pipeline.target) === "replace";
    const [earlier] = isRepeatable ? [] : await loadsOfContent(session, qualified(job.table), arrival.hash);
    this.isSkipped = earlier !== undefined;
    if (earlier) {
      skip(entry, earlier);
      return null;
    }
    const { document } = this;
    result.document = { type: null, madeBy: null, cost: document.cost };
    if ("fault" in document) return documentRows(job, arrival, null, [{ index: 0, message: document.fault }]);

    const { cost } = await job.run.metered(() => job.run.time("extract", () => this.extract(entry, document)));
    const { extraction } = this;
    result.document = {
      type: extraction?.type ?? null,
      madeBy: extraction ? (extraction.reviewedBy === null ? extraction.madeBy : "review") : null,
      cost: sumCosts([document.cost, cost]),
    };
    return documentRows(job, arrival, extraction?.reading ?? null);
  }

  async takeIn(landing: Landing, intake: Intake): Promise<void> {
    const { session, job } = landing;
    const { entry, file } = intake;
    const isHead = job === this.own.job;
    if (isHead) this.head = intake;
    if (isHead && this.waits && this.question) {
      job.run.countRows("extract", 1);
      entry.result.rows = { ...noRows(), read: 1, blocked: 1 };
      intake.questions = [this.question];
      intake.setback = { status: "waiting", message: "It waits for review." };
      return;
    }
    const { head, extraction } = this;
    // Items go in only with their document, which may have lost to a later one of its key.
    if (!head || (!isHead && (head.setback || !head.write || !head.pass?.good))) return;
    if (extraction && isHead && this.replacesItself) await takeOutDocument(this.own, session, extraction.documentId);
    if (extraction) await linkFile(session, file.id, extraction.id);
    await clearItems(this.own, landing, head, isHead);
    if (isHead || extraction?.reading.items.length) await this.receive(landing, intake);
  }

  /** A value that the table refuses may have been misread, and there is no file in which to correct it. */
  refused(intakes: Intake[]): void {
    const { head, extraction, subject } = this;
    const reasons = intakes
      .filter(({ entry }) => entry.reader === this)
      .flatMap(({ pass }) => pass?.holding.commonest() ?? [])
      .map(({ column, example }) => (column ? `${column} ${example}` : example));
    if (!head || !extraction || !subject || reasons.length === 0) return;
    head.questions = [fieldsQuestion(head.entry.name, extraction, { kind: "refusal", reasons }, subject)];
  }

  async landed({ entry, file }: Intake): Promise<void> {
    const { run } = entry.job;
    if (entry.job !== this.own.job || !this.question) return;
    const id = await queueQuestion(run.database, file.sourceId, this.question, 0);
    if (id !== undefined) run.questionIds.add(id);
  }

  private get waits(): boolean {
    return !this.extraction || this.extraction.reading.problems.length > 0;
  }

  private async extract({ name, arrival }: Entry, document: SortedDocument): Promise<void> {
    const { jobs, own } = this;
    const { run, pipeline, ids } = own.job;
    const { id, text } = await document.stored();
    run.warn(name, text.warnings);
    const subject = { document: id, version: ids.versionId };
    this.subject = subject;
    if (!document.isSure) {
      const names = jobs.types.map(({ type }) => type.name);
      this.question = typeQuestion(
        name,
        text,
        document.sorting,
        names,
        subject,
        jobs.trunk.force ? run.id : document.sorting.basis,
      );
      return;
    }
    const extraction = await extractionOf(jobs, own, { id, name, text });
    this.extraction = extraction;
    if (this.waits) {
      const accepted = applyCorrections(text, own.type, extraction.reading, {}, surroundingsOf(pipeline, run.now));
      this.question = fieldsQuestion(name, extraction, { kind: "doubt", accepted }, subject);
    } else if (await this.isAudited(extraction, arrival.hash))
      this.question = fieldsQuestion(name, extraction, { kind: "audit" }, subject);
  }

  /** A mistake that a template has learnt would be made again and again, so its first use is always looked at. */
  private async isAudited({ reviewedBy, templateId }: StoredExtraction, hash: string): Promise<boolean> {
    const { run, pipeline } = this.jobs.trunk;
    const share = pipeline.documents?.audit ?? AUDIT;
    if (reviewedBy !== null || share === 0) return false;
    if (templateId !== null && (await claimFirstCheck(run.database, templateId))) return true;
    // By the content's hash, so that a second run chooses the same documents.
    return Number.parseInt(hash.slice(-8), 16) < share * 2 ** 32;
  }

  /** The values are in their plain spelling already, so there is nothing to plan. */
  private async receive(landing: Landing, intake: Intake): Promise<void> {
    const { session, isAlone } = landing;
    const { file, input, layout, others, entry } = intake;
    const target = await targetOf(session, landing.job);
    const job: FileJob = { ...landing.job, session, isAlone, target, file, input, layout, others };
    const mapping = job.pipeline.mappings[0] as Mapping;
    const provenance = { madeBy: PIPELINE_FILE, approvedBy: [], changes: [] };
    intake.inquiry = new Inquiry(emptyMemory(), file.hash, false);
    intake.mapping = await saveMapping(job.run.database, layout.id, mapping, provenance);
    entry.result.mapping = intake.mapping.name;
    const plan = { ...provenance, mapping, targets: target.columns, tableChanges: target.declared, rows: 1 };
    await landing.receive(job, intake, plan, null);
    if ("fault" in this.document) intake.setback = { status: "failed", message: `It is held: ${this.document.fault}` };
  }
}
