import type { Objection } from "../../core/judge.js";
import { entry } from "../../core/maps.js";
import { Misfit } from "../../core/misfit.js";
import { displayName, qualified } from "../../postgres/table-name.js";
import type { Refusal, Stage } from "../../postgres/write/stage.js";
import { SluiceError } from "../../spec/errors.js";
import { modeOf } from "../../spec/mode.js";
import { shortId } from "../../spec/report.js";
import type { RowBatch } from "../../spec/table.js";
import type { Target } from "../../spec/target.js";
import { count, list } from "../../spec/words.js";
import { dismissWaitingBefore } from "../../store/files.js";
import type { Held } from "../../store/held-rows.js";
import { presentLoadIds, setPresent } from "../../store/loads.js";
import { writesFrom } from "../../store/writes.js";
import type { Job } from "../job.js";
import type { RunScope } from "../run-scope.js";
import { checkGate, type Intake } from "./intake.js";
import { hold, saveHeld } from "./stream-rows.js";
import { writeStage } from "./write-stage.js";

/** Writes the staged rows of these files, holds those that the database refuses, and applies the gate again. */
export async function emptyStage(job: Job, stage: Stage | undefined, intakes: Intake[]): Promise<void> {
  const { run, table } = job;
  const staged = intakes.flatMap((intake) =>
    intake.staged && intake.pass ? { ...intake.staged, intake, pass: intake.pass } : [],
  );
  const [first] = staged;
  if (!stage || !first) return keepFromEmptying(job, intakes);
  const { session } = stage;
  const isLate = first.intake.file.place !== first.intake.file.id;
  if (staged.some(({ method }) => String(method.key) !== String(first.method.key)))
    throw new SluiceError("input", "the files do not all have the same key", {
      place: displayName(table),
      remedy: "Name it with --key.",
    });
  if (first.method.mode === "replace" && isLate) await checkNothingSince(job, stage, first.intake);

  const unknownKeys = staged.reduce((sum, { pass }) => sum + pass.unknownKeys, 0);
  const hasRows = staged.some(({ pass }) => pass.good > 0);
  const method = { ...first.method, complete: first.method.complete && unknownKeys === 0 && hasRows };
  if (unknownKeys > 0)
    run.warnings.push(
      `${displayName(table)}: no row counts as vanished, since the key of ${count(unknownKeys, "held row")} cannot be read.`,
    );
  const result = await writeStage(job, stage, {
    method,
    files: staged.map(({ intake: { file }, columns }) => ({ id: file.id, place: file.place, columns })),
    isLate,
    hasHeldKeys: first.method.complete && staged.some(({ pass }) => pass.held > 0),
    heldIds: staged.map(({ pass }) => pass.heldIds),
    refusedOnce: first.refusedOnce,
    inputs: new Map(staged.map(({ intake }) => [intake.file.id, intake.input])),
  });

  for (const [n, { intake, pass }] of staged.entries()) {
    const { offered = 0, inserted = 0, updated = 0 } = result.effects[n] ?? {};
    await holdRefused(job, stage, intake, result.target);
    for (const { fileId, rows } of result.losses) if (fileId === intake.file.id) pass.duplicate += rows;
    countDropped(run, intake, offered - inserted - updated);
    const written = {
      inserted,
      updated,
      unchanged: pass.good - inserted - updated,
      removed: n === 0 ? result.removed : 0,
    };
    intake.write = { id: result.id, written };
    intake.setback = checkGate(pass, job);
  }
  await stage.drop();
  keepFromEmptying(job, intakes);
  if (result.stillReferred > 0) {
    const referrers = list([...new Set(result.referrers.map(({ child }) => child))], "or");
    run.warnings.push(
      `${displayName(table)}: ${count(result.stillReferred, "row")} that the input no longer has stayed, since ${referrers} refers to ${result.stillReferred === 1 ? "it" : "them"}.`,
    );
  }
  if (method.mode !== "replace") return;
  await setPresent(session, await presentLoadIds(session, qualified(table)), false, result.id);
  await dismissWaitingBefore(session, displayName(table), first.intake.file.place);
}

function keepFromEmptying({ pipeline }: Job, intakes: Intake[]): void {
  if (modeOf(pipeline.target) !== "replace" || intakes.some(({ pass, setback }) => setback || pass?.good)) return;
  const message =
    "There is no row to load, and a replace never empties a table. Check the export; to empty the table, use SQL.";
  for (const intake of intakes) intake.setback = { status: "failed", message };
}

async function checkNothingSince({ table }: Job, { session }: Stage, { file }: Intake): Promise<void> {
  const later = (await writesFrom(session, table, file.place)).findLast(({ isLater }) => isLater);
  if (!later) return;
  throw new SluiceError(
    "conflict",
    `run ${shortId(later.runId)} has loaded a later file, which this one would wipe out`,
    {
      place: displayName(table),
      remedy: "If it should, load it again.",
    },
  );
}

/** A trigger may keep a row out without an error, or send it elsewhere. */
export function countDropped(run: RunScope, { pass, file }: Pick<Intake, "pass" | "file">, rows: number): void {
  if (!pass || rows <= 0) return;
  pass.filtered += rows;
  run.warn(file.name, [`A trigger of the table passed over ${count(rows, "row")}, counted as filtered.`]);
}

export function objectionOf({ column, value, problem }: Refusal, { columns }: Target): Objection {
  return { column: columns.find(({ name }) => name === column) ?? null, misfit: new Misfit("rule", problem, value) };
}

/** The stage has no raw cells, so the file is read again for those of the refused rows. */
async function holdRefused(job: Job, stage: Stage, { file, input, pass }: Intake, target: Target): Promise<void> {
  if (!pass) return;
  const batches = input.batches()[Symbol.asyncIterator]();
  let start = 0;
  let batch: RowBatch = { rows: [], lines: [], faults: [], progress: 0 };
  try {
    for await (const page of stage.refusals(file.id)) {
      const held: Held[] = [];
      let objections = new Map<number, Objection[]>();
      const collect = () => {
        held.push(...pass.holding.collect(batch, { objections }, (row) => start + row));
        objections = new Map();
      };
      for (const refusal of page) {
        while (refusal.position >= start + batch.rows.length) {
          collect();
          start += batch.rows.length;
          const next = await batches.next();
          if (next.done) throw new Error("a refused row is not in its file");
          batch = next.value;
        }
        entry(objections, refusal.position - start, () => []).push(objectionOf(refusal, target));
      }
      collect();
      await hold({ run: job.run, file }, pass, held);
    }
    await saveHeld(job, pass);
  } finally {
    await batches.return?.();
  }
}
