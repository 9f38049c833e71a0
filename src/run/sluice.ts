import type { Correction } from "../core/propose-fix.js";
import type { SqlResult } from "../postgres/run-sql.js";
import { COST_GROUPINGS, type CostGrouping, type CostLine, type TracedCall } from "../spec/costs.js";
import { SluiceError } from "../spec/errors.js";
import type { Quality } from "../spec/monitor.js";
import type { PipelineInput } from "../spec/pipeline.js";
import type { HeldRow, ReviewItem } from "../spec/question.js";
import type { Report, RunSummary } from "../spec/report.js";
import type { RunReport } from "../spec/run-report.js";
import { list } from "../spec/words.js";
import type { FileInput } from "./arrival.js";
import { checked } from "./check-options.js";
import type { CheckResult } from "./check-pipeline.js";
import { Context, type SluiceOptions } from "./context.js";
import type { Explanation } from "./explain.js";
import type { ExportedPipeline } from "./export-pipeline.js";
import type { ExportOptions, ExportResult } from "./export-rows.js";
import type { QualityOptions } from "./monitor/quality.js";
import type { PruneOptions, PruneResult } from "./prune.js";
import type { HeldExplanation } from "./quality/explain-held.js";
import type { ListedRule } from "./quality/learnt-rules.js";
import type { SuggestOptions, SuggestResult } from "./quality/suggest-rules.js";
import type { ReadFileOptions, ReadResult } from "./read-file.js";
import type { ReplayOptions } from "./revert/replay.js";
import type { UndoOptions, UndoResult } from "./revert/undo.js";
import type { DismissOptions, DismissResult } from "./review/dismiss.js";
import type { FixOptions, FixResult } from "./review/fix.js";
import type { AnswerOptions, ReviewOptions, ReviewResult, ShownQuestion } from "./review/review.js";
import type { Verdict } from "./review/verdict.js";
import type { LoadOptions, PipelineRunOptions } from "./run-files.js";
import type { FlagOptions, FlagResult } from "./study/flag.js";
import type { InferOptions, InferResult } from "./study/infer.js";
import type { MapOptions, MapResult } from "./study/map.js";
import type { OnboardOptions, OnboardResult } from "./study/onboard.js";

export interface RunDetails extends RunSummary {
  /** Null while it runs, and if its process died. */
  report: Report | null;
  /** With `trace`: every model call, with exactly what was sent and what came back. */
  calls?: TracedCall[];
}

/** The path of its file, or its settings. */
type GivenPipeline = string | PipelineInput;

/** A day that does not exist, such as 30 February, comes back as another or as null. */
const isDay = (text: string) => new Date(`${text}T00:00Z`).toJSON()?.slice(0, 10) === text;

const reviewing = () => import("./review/review.js");

/**
 * Every operation, for programs and for Sluice's own front ends. Each loads its code when it is first called, so that
 * a command pays only for what it uses. Call `close` when done: it stops the embedded database if no one else uses it.
 */
export class Sluice {
  private readonly context: Context;

  constructor(options: SluiceOptions = {}) {
    this.context = new Context(checked("Sluice", options));
  }

  /** Loads files into a table, which is created if there is none. A file that fails shows in the report. */
  async load(files: FileInput | FileInput[], options: LoadOptions = {}): Promise<Report> {
    return (await import("./run-files.js")).load(this.context, [files].flat(), checked("load", options));
  }

  /**
   * Runs a pipeline, given as a path or an object, over what is new in its source or over `files`. Of several, each runs
   * after those that it needs.
   */
  async run(pipelines: GivenPipeline | GivenPipeline[], options: PipelineRunOptions = {}): Promise<RunReport> {
    return (await import("./run-pipelines.js")).runPipelines(this.context, [pipelines].flat(), checked("run", options));
  }

  /** Tries each pipeline's settings, source, database and tables, and loads nothing. */
  async check(pipelines: GivenPipeline | GivenPipeline[]): Promise<CheckResult> {
    return (await import("./check-pipeline.js")).checkPipelines(this.context, [pipelines].flat());
  }

  /** Takes a run's kept input through today's mapping, in place of the earlier result. */
  async replay(run: string, options: ReplayOptions = {}): Promise<RunReport> {
    const report = await (await import("./revert/replay.js")).replay(this.context, run, checked("replay", options));
    return (await this.withCommands({ report })).report;
  }

  /** Puts the tables that a run wrote to back as they were. Where that is not safe, it throws and changes nothing. */
  async undo(run: string, options: UndoOptions = {}): Promise<UndoResult> {
    return (await import("./revert/undo.js")).undo(this.context, run, checked("undo", options));
  }

  /** Where the rows with this key came from. Each part of `key` is a value of the table's key, or `COLUMN=VALUE`. */
  async explain(table: string, key: string | string[]): Promise<Explanation> {
    return (await import("./explain.js")).explain(this.context, table, [key].flat());
  }

  /** Removes the raw files, held rows and undo data whose time is up, or those of one run. */
  async prune(options: PruneOptions = {}): Promise<PruneResult> {
    return (await import("./prune.js")).prune(this.context, checked("prune", options));
  }

  /** Score and volume by run, open findings and freshness. `pipeline` may also be the name of one, or of its table. */
  async quality(pipeline: GivenPipeline, options: QualityOptions = {}): Promise<Quality> {
    return (await import("./monitor/quality.js")).quality(this.context, pipeline, options);
  }

  /** The file as Sluice reads it. No database. */
  async read(file: FileInput, options: ReadFileOptions = {}): Promise<ReadResult> {
    return (await import("./read-file.js")).readFile(file, options);
  }

  /** A name and a type for each of the file's columns. No database. */
  async infer(file: FileInput, options: InferOptions = {}): Promise<InferResult> {
    return (await import("./study/infer.js")).infer(this.context, file, checked("infer", options));
  }

  /** Which of the file's columns belongs in which of the target's. Only `table` needs a database. */
  async map(file: FileInput, options: MapOptions): Promise<MapResult> {
    return (await import("./study/map.js")).map(this.context, file, checked("map", options));
  }

  /** The cells that are probably wrong. No database. */
  async flag(file: FileInput, options: FlagOptions = {}): Promise<FlagResult> {
    return (await import("./study/flag.js")).flag(this.context, file, checked("flag", options));
  }

  /** Proposes a mapping, asks what is open, and writes a pipeline file. It loads nothing. */
  async onboard(files: FileInput | FileInput[], options: OnboardOptions = {}): Promise<OnboardResult> {
    return (await import("./study/onboard.js")).onboard(this.context, [files].flat(), checked("onboard", options));
  }

  /** Finds steps from a few corrected values of held rows and previews them. With `accept`, it loads those rows. */
  async fix(column: string, corrections: Correction[], options: FixOptions = {}): Promise<FixResult> {
    return this.withCommands(
      await (await import("./review/fix.js")).fix(this.context, column, corrections, checked("fix", options)),
    );
  }

  /** Gives up on held rows: they are listed no more, and no answer or fix loads them. */
  async dismiss(options: DismissOptions): Promise<DismissResult> {
    return (await import("./review/dismiss.js")).dismiss(this.context, checked("dismiss", options));
  }

  /** Writes what a pipeline has learnt into its file. Given a pipeline's name, it only gives the text. */
  async exportPipeline(pathOrName: string): Promise<ExportedPipeline> {
    return (await import("./export-pipeline.js")).exportPipeline(this.context, pathOrName);
  }

  /** The queue of questions. Each answer is remembered, and loads the rows and files that waited on it. */
  readonly review = {
    list: async (options: { answered?: boolean } = {}): Promise<ReviewItem[]> =>
      (await reviewing()).listReview(this.context, options),
    show: async (id: number | string): Promise<ShownQuestion> => (await reviewing()).showQuestion(this.context, id),
    accept: async (id: number | string, options: ReviewOptions = {}): Promise<ReviewResult> =>
      this.giveVerdict(id, { action: "accept" }, options),
    answer: async (id: number | string, value: string, options: AnswerOptions = {}): Promise<ReviewResult> =>
      this.giveVerdict(id, { action: "answer", value }, options),
    reject: async (id: number | string, options: ReviewOptions = {}): Promise<ReviewResult> =>
      this.giveVerdict(id, { action: "reject" }, options),
  };

  /** The rows that are held, of one run or of all. */
  async *held({ run }: { run?: string } = {}): AsyncIterable<HeldRow> {
    yield* (await import("./held.js")).heldRows(this.context, run);
  }

  /** The held rows by cause, each with its likely origin and a fix. */
  async explainHeld({ run }: { run?: string } = {}): Promise<HeldExplanation> {
    return (await import("./quality/explain-held.js")).explainHeld(this.context, run);
  }

  readonly rules = {
    /** Proposes rules, tries each on a file, and queues it for review. It loads nothing. */
    suggest: async (options: SuggestOptions): Promise<SuggestResult> =>
      (await import("./quality/suggest-rules.js")).suggestRules(this.context, checked("suggest", options)),
    /** Those of a pipeline, given as a path or a name, or of all. */
    list: async (pathOrName?: string): Promise<ListedRule[]> =>
      (await import("./quality/learnt-rules.js")).listRules(this.context, pathOrName),
    /** Forgets a learnt rule. */
    drop: async (id: number | string): Promise<Pick<ListedRule, "id" | "text" | "rule">> =>
      (await import("./quality/learnt-rules.js")).dropRule(this.context, id),
  };

  /** The newest first. */
  async runs({ limit = 20 }: { limit?: number } = {}): Promise<RunSummary[]> {
    return (await import("../store/runs.js")).listRuns(await this.context.database(), limit);
  }

  /** One run, by its id or the start of it. */
  async showRun(id: string, { trace = false }: { trace?: boolean } = {}): Promise<RunDetails> {
    const database = await this.context.database();
    const { summary, report } = await (await import("../store/runs.js")).findRun(database, id);
    return {
      ...summary,
      report,
      ...(trace && { calls: await (await import("../store/model-calls.js")).traceOf(database, summary.run) }),
    };
  }

  /** What models have cost. `since` is a day in UTC, such as `2026-03-01`. */
  async costs({ by = "stage", since }: { by?: CostGrouping; since?: string } = {}): Promise<CostLine[]> {
    if (!COST_GROUPINGS.includes(by))
      throw new SluiceError("usage", "costs cannot be grouped so", {
        place: "--by",
        remedy: `Use ${list([...COST_GROUPINGS], "or")}.`,
      });
    if (since !== undefined && !isDay(since))
      throw new SluiceError("usage", "this is not a day", { place: "--since", remedy: "Write it as 2026-03-01." });
    return (await import("../store/model-calls.js")).costsBy(await this.context.database(), by, since ?? null);
  }

  /** Writes a table, or the rows of a query that only reads, to a file or a stream. */
  async export(tableOrQuery: string, options: ExportOptions): Promise<ExportResult> {
    return (await import("./export-rows.js")).exportRows(this.context, tableOrQuery, checked("export", options));
  }

  /** Runs your own SQL on the database in use. Every value comes back as Postgres's text, or null. */
  async sql(statement: string): Promise<SqlResult> {
    return (await import("../postgres/run-sql.js")).runSql(await this.context.database(), statement);
  }

  close(): Promise<void> {
    return this.context.close();
  }

  private async giveVerdict(id: number | string, verdict: Verdict, options: AnswerOptions): Promise<ReviewResult> {
    return this.withCommands(await (await reviewing()).review(this.context, id, verdict, checked("review", options)));
  }

  /** For rows that were loaded outside a run of their pipeline's file. */
  private async withCommands<Result extends { report: Report | null }>(result: Result): Promise<Result> {
    if (!result.report) return result;
    const { runCommandsAtHand } = await import("./command-files.js");
    return { ...result, report: await runCommandsAtHand(this.context, result.report) };
  }
}
