import { advanceSequences, changeTable } from "../../postgres/change-table.js";
import type { Session } from "../../postgres/database.js";
import { qualified } from "../../postgres/table-name.js";
import { Stage, type Staging } from "../../postgres/write/stage.js";
import { clearHeldRows } from "../../store/held-rows.js";
import { adoptMapping, rememberShown, saveProposal } from "../../store/layouts.js";
import { saveOwnTable } from "../../store/own-tables.js";
import type { FileJob, Job } from "../job.js";
import { checkFile } from "../monitor/check-file.js";
import type { FilePlan } from "../plan/plan-file.js";
import { basisOf } from "../plan/precedent.js";
import { emptyStage } from "./empty-stage.js";
import { checkGate, type Intake, isGood } from "./intake.js";
import { methodOf, targetOf, withKey } from "./method.js";
import { createRowJudge, judgingIn } from "./row-judge.js";
import { filledBy } from "./row-writer.js";
import { findShortcut, tryShortcut } from "./shortcuts.js";
import { Pass, type Streaming, streamRows } from "./stream-rows.js";

/** How rows get into the table within one transaction: by a shortcut where there is one, and else through a stage. */
export class Landing {
  private stage: Stage | undefined;

  constructor(
    readonly job: Job,
    readonly session: Session,
    readonly isAlone: boolean,
  ) {}

  /** Changes the table as the plan says, and streams the file's rows. If it throws, all that is taken back. */
  async receive(job: FileJob, intake: Intake, plan: FilePlan, onDoubt: Streaming["onDoubt"]): Promise<void> {
    const { session, target, run, file, pipeline } = job;
    const { inquiry, succession } = intake;
    if (!inquiry) return;
    const method = await methodOf(session, target, pipeline.target, plan);
    const judging = {
      ...judgingIn(job, file),
      whole: { job, input: job.input, key: method.mode === "append" ? [] : method.key },
    };
    const judge = await createRowJudge(judging, plan.mapping, withKey(plan.targets, method));
    const columns = filledBy(judge, target).map(({ name }) => name);
    const stream = async (stage?: Staging, watch?: Streaming["watch"]) => {
      const pass = new Pass(inquiry.memory, succession?.continues?.fileRows ?? 0, Boolean(file.batch));
      intake.pass = pass;
      return { pass, taken: await streamRows(job, { judge, method, pass, stage, onDoubt, watch }) };
    };
    const shortcut = await findShortcut(job, method, filledBy(judge, target));
    const earlierStage = this.stage;
    try {
      await session.transaction(async () => {
        await changeTable(session, target, plan.tableChanges, method);
        const untyped = plan.targets.filter((column) => column.untyped).map(({ name }) => name);
        if (target.own) await saveOwnTable(session, qualified(job.table), { evolves: target.evolves, untyped });
        await this.takeOutReplaced(job, intake);
        const outcome = shortcut && (await tryShortcut(job, intake, shortcut, stream));
        if (outcome === "written") {
          if (!run.dryRun) await advanceSequences(session, target, columns, intake.pass && [intake.pass.heldIds]);
          return;
        }
        if (outcome && !run.dryRun) await clearHeldRows(run.database, file.id);
        this.stage ??= await Stage.create(session);
        await stream(this.stage);
        intake.staged = { method, columns, refusedOnce: outcome === "refused" };
      });
    } catch (error) {
      this.stage = earlierStage;
      throw error;
    }
    for (const note of judge.notes?.() ?? []) inquiry.notes.add(note);
    if (judge.columns.some(({ isLatestBy, type }) => isLatestBy && type === "text"))
      inquiry.notes.add(
        `${method.latestBy} is text, so the latest row is the last in its order, where v9 follows v10.`,
      );
    intake.setback = intake.pass && checkGate(intake.pass, job);
    if (judge.hasOpenRoutes?.() && intake.setback?.status !== "failed")
      intake.setback = { status: "waiting", message: "It waits until each of its rows has a label, and so a table." };
    if (judge.labels?.length) intake.entry.result.labels = judge.labels;
    intake.checked = await checkFile(job, intake, plan, judge.columns, intake.pass?.sample);
    if (!intake.setback) await this.learn(job, intake, plan);
    else if (intake.setback.status === "waiting" && plan.proposal)
      await saveProposal(run.database, job.layout.id, plan.proposal);
  }

  /** For a corrected copy, takes the earlier copy's rows out of the table. */
  async takeOutReplaced(job: FileJob, intake: Intake): Promise<void> {
    const earlier = intake.succession?.replaces;
    if (!earlier) return;
    const { takeOutFile } = await import("../revert/take-out.js");
    intake.replaced = await takeOutFile(job, job.session, earlier.fileId);
  }

  /** Moves what is staged of these files into the table. */
  async write(intakes: Intake[]): Promise<void> {
    const { stage } = this;
    this.stage = undefined;
    // The transaction will be rolled back, but another table's rows may need a stage before that.
    if (!intakes.every(isGood)) return stage?.drop();
    await this.job.run.time("load", () => emptyStage(this.job, stage, intakes));
  }

  /** Later files of the same transaction plan on other connections, so for them it is written apart. */
  private async learn(job: FileJob, { mapping, inquiry }: Intake, plan: FilePlan): Promise<void> {
    const { session, target, layout, pipeline, run } = job;
    if (!mapping || !inquiry) return;
    const database = this.isAlone ? session : run.database;
    const changed = target.own && plan.rows !== null;
    await adoptMapping(
      database,
      layout.id,
      mapping.id,
      basisOf(pipeline, changed ? await targetOf(session, job) : target),
    );
    await rememberShown(database, layout.sourceId, inquiry.memory.shown, inquiry.shown);
  }
}
