import { passes } from "../../core/judge.js";
import { KeyWatch } from "../../core/key-watch.js";
import { isUnique, lockOutWriters } from "../../postgres/constraints.js";
import { refusesRows, serverError } from "../../postgres/database-error.js";
import { ChunkedUpsert } from "../../postgres/write/chunked-upsert.js";
import { Stage, type Staging } from "../../postgres/write/stage.js";
import type { Method } from "../../spec/mode.js";
import { comparesRows } from "../../spec/rule.js";
import type { TargetColumn } from "../../spec/target.js";
import { addJournaledWrite, addStampedWrite } from "../../store/writes.js";
import type { FileJob } from "../job.js";
import { countDropped } from "./empty-stage.js";
import type { Intake } from "./intake.js";
import { targetOf } from "./method.js";
import type { Pass, Streaming } from "./stream-rows.js";

/** Streams the file's rows into the stage, or without one into the table. Gives how many were taken. */
type Stream = (stage?: Staging, watch?: Streaming["watch"]) => Promise<{ pass: Pass; taken: number }>;

/** A way into the table that needs no stage of the whole file, and holds only if the database refuses no row. */
type Shortcut = (intake: Intake, stream: Stream) => Promise<void>;

/** COPY is not supported, as into a table with row security. */
const NO_COPY = "0A000";

class KeyMayRepeat {}

/** Two such values are equal just when their text is. */
const hasOneSpelling = ({ type, databaseType = "text" }: TargetColumn) =>
  type === "integer" || type === "date" || (type === "text" && /^(?:text|character varying)/.test(databaseType));

export async function findShortcut(
  job: FileJob,
  method: Method,
  filled: TargetColumn[],
): Promise<Shortcut | undefined> {
  const { session, target, file } = job;
  if (comparesRows(job)) return undefined;
  if (method.mode === "append")
    return method.key.length === 0 ? (intake, stream) => copyStraight(job, method, intake, stream) : undefined;
  const isPlain = method.mode === "upsert" && !method.latestBy && file.place === file.id;
  const isKnown = (column: TargetColumn) =>
    !column.opaque && (!method.key.includes(column.name) || hasOneSpelling(column));
  if (!isPlain || !filled.every(isKnown)) return undefined;
  const columns = filled.map(({ name }) => name);
  if (target.exists && !(await isUnique(session, target.table, method.key))) return undefined;
  return (intake, stream) => upsertInChunks(job, method, columns, intake, stream);
}

/** Unless it is `written`, all that it did is taken back. */
export function tryShortcut({ session }: FileJob, intake: Intake, shortcut: Shortcut, stream: Stream) {
  return session
    .transaction(() => shortcut(intake, stream))
    .then(
      () => "written" as const,
      (error) => {
        if (error instanceof KeyMayRepeat) return "unfit" as const;
        if (refusesRows(error) || serverError(error)?.code === NO_COPY) return "refused" as const;
        throw error;
      },
    );
}

async function copyStraight({ session, run, table }: FileJob, method: Method, intake: Intake, stream: Stream) {
  const id = await addStampedWrite(session, run.id, table, method);
  // Else a deferred constraint would refuse the commit, and not a row.
  await session.query("set constraints all immediate");
  const { pass, taken } = await stream();
  countDropped(run, intake, pass.good - taken);
  intake.write = { id, written: { inserted: taken, updated: 0, unchanged: 0, removed: 0 } };
}

async function upsertInChunks(job: FileJob, method: Method, columns: string[], intake: Intake, stream: Stream) {
  const { session, run, file } = job;
  await lockOutWriters(session, job.table, false);
  const target = job.target.own ? await targetOf(session, job) : job.target;
  const id = await addJournaledWrite(session, run.id, target, method);
  const staged = { id: file.id, place: file.place, columns };
  const stage = await Stage.create(session);
  const upsert = new ChunkedUpsert(
    { id, stage, target, method, files: [staged], referrers: [], moment: "null" },
    staged,
  );
  const { pass, taken } = await stream(upsert, watchKeys(method.key.map((name) => columns.indexOf(name))));
  const { offered, inserted, updated } = upsert.effect;
  countDropped(run, intake, offered - taken);
  intake.write = { id, written: { inserted, updated, unchanged: pass.good - taken, removed: 0 } };
}

function watchKeys(places: number[]): Streaming["watch"] {
  let watch: KeyWatch | undefined;
  return (verdicts, { rows, progress }) => {
    watch ??= new KeyWatch(rows.length / Math.max(progress, 1e-6));
    const [first = [], ...others] = places.map((place) => verdicts.values[place] ?? []);
    for (let row = 0; row < rows.length; row++) {
      if (!passes(verdicts, row)) continue;
      let key = first[row] as string;
      for (const values of others) key += `\0${values[row]}`;
      if (!watch.isNew(key)) throw new KeyMayRepeat();
    }
  };
}
