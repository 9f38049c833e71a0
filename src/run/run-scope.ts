import { randomUUID } from "node:crypto";
import type { Connections } from "../postgres/database.js";
import { LOCKS } from "../postgres/locks.js";
import { retrying } from "../postgres/retry.js";
import type { ModelCall } from "../spec/model-call.js";
import {
  type Cost,
  type FileReport,
  noCost,
  type Report,
  type RowCounts,
  type StageReport,
  scoreOf,
  sumCosts,
  sumRows,
  worstStatus,
} from "../spec/report.js";
import { STAGES, type Stage } from "../spec/types.js";
import { listQuestions } from "../store/questions.js";
import { finishRun, startRun } from "../store/runs.js";
import { type Context, now } from "./context.js";
import { costOf } from "./open-models.js";

/** One run while it lasts: what its stages did, and what its files came to. */
export class RunScope {
  readonly now = now();
  readonly files: FileReport[] = [];
  readonly warnings: string[] = [];
  /** Those that this run's files wait on. */
  readonly questionIds = new Set<number>();
  /** Set once retries have run out, so that each further file does not wait as long again. */
  isCutOff = false;
  isOverBudget = false;
  private readonly meters = new Set<Cost[]>();
  private readonly stages = Object.fromEntries(
    STAGES.map((name) => [name, { name, ms: 0, rowsIn: 0, rowsOut: 0, cost: noCost(), questions: 0 }]),
  ) as Record<Stage, StageReport>;

  constructor(
    readonly context: Context,
    readonly database: Connections,
    /** All that it writes will be rolled back. */
    readonly dryRun = false,
    /** A queued run has its id in advance. */
    readonly id: string = randomUUID(),
  ) {}

  async time<T>(stage: Stage, work: () => T | Promise<T>): Promise<T> {
    const start = performance.now();
    try {
      return await work();
    } finally {
      this.stages[stage].ms += performance.now() - start;
    }
  }

  countRows(stage: Stage, rowsIn: number, rowsOut = rowsIn): void {
    this.stages[stage].rowsIn += rowsIn;
    this.stages[stage].rowsOut += rowsOut;
  }

  /** Books a file's rows to the stages that stream. */
  countFlow({ read, filtered, held, loaded }: RowCounts): void {
    this.countRows("extract", read);
    this.countRows("transform", read, read - filtered);
    this.countRows("classify", read - filtered);
    this.countRows("validate", read - filtered, read - filtered - held);
    this.countRows("load", read - filtered - held, loaded);
  }

  /** What the models cost while `work` ran. */
  async metered<T>(work: () => Promise<T>): Promise<{ result: T; cost: Cost }> {
    const costs: Cost[] = [];
    this.meters.add(costs);
    try {
      return { result: await work(), cost: sumCosts(costs) };
    } finally {
      this.meters.delete(costs);
    }
  }

  countCall(call: ModelCall): void {
    for (const costs of this.meters) costs.push(costOf(call));
    this.stages[call.stage].cost = sumCosts([this.stages[call.stage].cost, costOf(call)]);
  }

  progress(file: string, stage: Stage, fraction: number): void {
    this.context.checkRunning();
    this.context.options.onEvent?.({ type: "progress", file, stage, fraction });
  }

  warn(file: string, warnings: Iterable<string>): void {
    for (const warning of warnings) this.warnings.push(`${file}: ${warning}`);
  }

  addFile(result: FileReport): void {
    this.files.push(result);
    this.context.options.logger?.debug(
      { run: this.id, file: result.file, status: result.status, rows: result.rows },
      "file done",
    );
    this.context.options.onEvent?.({ type: "file", result });
  }

  /** Records the run around `work`. A run that never gets to its report shows as failed. */
  record(work: () => Promise<void>): Promise<Report> {
    return this.database.locked(LOCKS.run, this.id, async () => {
      await startRun(this.database, this.id);
      await work();
      this.context.checkRunning();
      return retrying(
        async () => {
          const report = await this.report();
          await finishRun(this.database, report);
          return report;
        },
        this.isCutOff ? { retries: 0 } : {},
      );
    });
  }

  private async report(): Promise<Report> {
    const rows = sumRows(this.files.map((file) => file.rows));
    const asked =
      this.questionIds.size > 0
        ? (await listQuestions(this.database)).filter(({ id }) => this.questionIds.has(id))
        : [];
    const stages = STAGES.map((name) => ({
      ...this.stages[name],
      ms: Math.round(this.stages[name].ms),
      questions: asked.filter(({ stage }) => stage === name).length,
    }));
    return {
      run: this.id,
      database: this.database.place,
      ...(this.dryRun && { dryRun: true }),
      status: worstStatus(this.files),
      score: scoreOf(rows),
      rows,
      cost: sumCosts(stages.map(({ cost }) => cost)),
      ...(this.isOverBudget && { overBudget: true }),
      stages,
      files: this.files,
      questions: asked.map(({ id, question, options, suggestion, rows }) => ({
        id,
        question,
        options,
        suggestion,
        rows,
      })),
      warnings: [...new Set(this.warnings)],
    };
  }
}
