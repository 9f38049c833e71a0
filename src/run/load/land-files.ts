import { sourceNames } from "../../core/source-names.js";
import { openTable } from "../../formats/open-table.js";
import type { Session } from "../../postgres/database.js";
import { isTransient } from "../../postgres/retry.js";
import { isFault, type SluiceError } from "../../spec/errors.js";
import { modeOf } from "../../spec/mode.js";
import type { FileReport } from "../../spec/report.js";
import { addFile, finishFile, formerPlace } from "../../store/files.js";
import { dropWaitingBytes, keepWaitingBytes } from "../../store/waiting-bytes.js";

import { findLayout } from "../plan/find-layout.js";
import { askAll } from "./ask.js";
import type { Entry } from "./entry.js";
import { hasLanded, type Intake, isGood } from "./intake.js";
import { Landing } from "./landing.js";
import { markLoaded } from "./mark-loaded.js";
import { followTrunk, loadOfContent, skip } from "./skip.js";
import { takeIn } from "./take-in.js";

/** Rolls the transaction back. */
class NotAll {}

/** One transaction: the table's changes, the rows of these files, and the marks that say so. All land, or none. */
export async function landFiles(session: Session, entries: Entry[]): Promise<void> {
  const intakes: Intake[] = [];
  try {
    const unread: FileReport[] = [];
    for (const entry of entries) {
      if (followTrunk(entry, entries)) continue;
      await openEntry(session, entry, intakes).catch((error) => {
        if (!isFileFault(error) || entries.length === 1) throw error;
        unread.push(Object.assign(entry.result, { message: error.message }));
      });
    }
    if (intakes.length === 0) return;
    if (unread[0]) holdBack(intakes, unread[0]);
    else await transact(session, intakes);
    for (const intake of intakes)
      if (intake.entry.job.pipeline.flag)
        await (await import("../quality/flag-landed.js")).flagLanded(intake.entry.job, [intake]);
  } catch (error) {
    if (!isTransient(error)) await conclude(intakes, error).catch(() => {});
    throw error;
  } finally {
    for (const input of new Set(intakes.map((intake) => intake.input))) await input.close();
  }
  await conclude(intakes, null).catch((error) => {
    // The rows are in; failing to tidy up must not report otherwise.
    if (!intakes.every(({ entry }) => hasLanded(entry.result))) throw error;
  });
}

const isFileFault = (error: unknown): error is SluiceError => isFault(error) && !isTransient(error);

async function openEntry(session: Session, entry: Entry, intakes: Intake[]): Promise<void> {
  const { job, arrival } = entry;
  const { run, pipeline, ids } = job;
  const made = await entry.reader?.open(session, entry);
  if (made === null) return;
  const whole = !made && (await loadOfContent(session, job, entry, ""));
  if (whole) return skip(entry, whole);

  const inPlace = run.dryRun && !arrival.isRemote && !job.replays && arrival.path;
  const path = inPlace || (await run.time("extract", arrival.keep));
  const input =
    made ??
    intakes.find((other) => other.entry.arrival === arrival)?.input ??
    (await run.time("extract", () => openTable({ path, name: arrival.name }, pipeline.source.read)));
  const close = () => (intakes.some((other) => other.input === input) ? undefined : input.close());
  try {
    const part = input.part === "" ? undefined : await loadOfContent(session, job, entry, input.part);
    if (part) {
      await close();
      return skip(entry, part);
    }
    const { layout, others } = await findLayout(run.database, ids.id, input);
    // Yesterday's file does not become the newest by being read again.
    const keepsPlace = entry.isFound && arrival.path !== null && ["upsert", "scd2"].includes(modeOf(pipeline.target));
    const file = await addFile(
      run.database,
      {
        ...arrival,
        runId: run.id,
        pipelineId: ids.id,
        pipelineVersionId: ids.versionId,
        part: input.part,
        columns: sourceNames(input.columns),
        delimiter: input.delimiter,
        sourceId: layout.sourceId,
        place:
          entry.place ??
          (keepsPlace ? await formerPlace(session, ids.id, arrival.path ?? "", arrival.hash) : undefined),
      },
      pipeline.retainDays,
    );
    entry.attempt = { fileId: file.id };
    intakes.push({ entry, file, input, path, layout, others, questions: [] });
  } catch (error) {
    await close();
    throw error;
  }
}

async function transact(session: Session, intakes: Intake[]): Promise<void> {
  const jobs = [...new Set(intakes.map(({ entry }) => entry.job))];
  try {
    await session.transaction(async () => {
      // The last table first, as its rows may refer to those of the others.
      for (const job of jobs.toReversed())
        if (job.replays !== undefined)
          await (await import("../revert/take-out.js")).takeOutRun(job, session, job.replays);
      for (const job of jobs) {
        const isAlone = intakes.length === 1 && job.replays === undefined && !job.run.dryRun;
        await landInTable(
          new Landing(job, session, isAlone),
          intakes.filter(({ entry }) => entry.job === job),
        );
      }
      if (!intakes.every(isGood)) throw new NotAll();
      for (const intake of intakes) {
        const { job } = intake.entry;
        await askAll(job, intake);
        const landed = await job.run.time("load", () => markLoaded(job, session, intake));
        intake.entry.attempt = { fileId: intake.file.id, landed };
      }
    });
    for (const { entry } of intakes) Object.assign(entry.result, entry.attempt?.landed);
  } catch (error) {
    if (!(error instanceof NotAll)) throw error;
    const worst = intakes.find(({ setback }) => setback?.status === "failed") ?? intakes.find(({ setback }) => setback);
    for (const { entry, setback } of intakes)
      Object.assign(entry.result, setback && { ...setback, status: worst?.setback?.status });
    if (worst) holdBack(intakes.filter(isGood), worst.entry.result);
    for (const { entry, setback } of intakes) if (setback) entry.reader?.refused(intakes);
  }
}

async function landInTable(landing: Landing, intakes: Intake[]): Promise<void> {
  const { job } = landing;
  const isOneWrite = modeOf(job.pipeline.target) === "replace";
  for (const intake of intakes) {
    try {
      await (intake.entry.reader?.takeIn(landing, intake) ?? takeIn(landing, intake));
      if (!isOneWrite) await landing.write([intake]);
    } catch (error) {
      // The other files are still read, so that all that is wrong is said at once.
      if (!isFileFault(error) || !isOneWrite) throw error;
      intake.setback = { status: "failed", message: error.message };
    }
    if (!isOneWrite && !isGood(intake)) return;
  }
  if (isOneWrite && intakes.every(isGood)) await landing.write(intakes);
}

function holdBack(intakes: Intake[], { file, table, status }: FileReport): void {
  for (const { entry } of intakes) {
    const other = entry.result.table === table ? file : `the part of ${file} for ${table}`;
    Object.assign(entry.result, {
      status,
      message: `It goes in together with ${other}, which ${status === "waiting" ? "waits" : "failed"}.`,
    });
  }
}

/** Records what is not part of the transaction, and for files that did not land, why. */
async function conclude(intakes: Intake[], error: unknown): Promise<void> {
  for (const intake of intakes) {
    const { entry, file, pass } = intake;
    const [{ result }, { run }] = [entry, entry.job];
    run.warn(file.name, [...intake.input.warnings, ...(intake.inquiry?.notes ?? [])]);
    if (pass && !hasLanded(result)) {
      Object.assign(result, { rows: pass.counts(false), heldFor: pass.holding.commonest() });
      result.changes = result.changes.filter((change) => !change.startsWith("column "));
    }
    if (pass) run.countFlow(result.rows);
  }
  for (const intake of intakes) {
    const { entry, file } = intake;
    const [{ status, rows }, { job }, { run }] = [entry.result, entry, entry.job];
    if (!hasLanded(entry.result)) {
      if (!error) await askAll(job, intake);
      if (status === "waiting" && !run.dryRun) await keepWaitingBytes(run.database, file.hash, intake.path);
      await finishFile(run.database, file, status, rows, run.dryRun ? null : (intake.mapping?.id ?? null));
    }
    if (hasLanded(entry.result)) await entry.reader?.landed(intake);
    if (status !== "waiting") await dropWaitingBytes(run.database, file.hash);
  }
}
