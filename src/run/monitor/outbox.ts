import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Database } from "../../postgres/database.js";
import {
  ALERT_KINDS,
  type Alert,
  type AlertKind,
  CHANNELS,
  type Channel,
  type Monitoring,
} from "../../spec/monitor.js";
import type { Pipeline } from "../../spec/pipeline.js";
import {
  addCauses,
  claim,
  clearOtherCauses,
  dropOldAlerts,
  enqueue,
  giveBack,
  markDelivered,
} from "../../store/alerts.js";
import { hashOf } from "../../store/rows.js";
import { post, type Refusal } from "./post.js";

/** A pipeline as it is written, with its secrets, and its place in the database. */
export interface Watched {
  database: Database;
  id: number;
  pipeline: Pipeline & Monitoring;
  table: string;
  signal?: AbortSignal;
}

export interface Cause {
  kind: AlertKind;
  /** The same for as long as the trouble is the same. */
  key: unknown;
  detail: string;
  /** It arose, and had cleared again by the end of the run. */
  isOver?: boolean;
}

/** All the causes that stand in one scope. Any other of that scope has cleared. */
export interface Judgement {
  scope: string;
  causes: Cause[];
}

const TITLES: Record<AlertKind, string> = {
  failed: "a run failed",
  gate: "too many rows were held, so a file was not loaded",
  drift: "a source's columns have changed",
  anomaly: "a file is unlike those before it",
  stale: "no new data has come",
  budget: "the model budget ran out",
  questions: "new questions wait for review",
  paused: "its source keeps failing, and is paused",
};
const MOST_DETAILS = 10;
const LONGEST_LINE = 500;

const oneLine = (text: string) =>
  text
    .replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]+/gu, " ")
    .slice(0, LONGEST_LINE)
    .toWellFormed();

/** Puts the causes that are new into the outbox, as one alert for each kind. */
export async function raise(watched: Watched, run: string | null, judgements: Judgement[]): Promise<void> {
  const { database, id, pipeline, table } = watched;
  const { on = ALERT_KINDS, ...urls } = pipeline.alerts ?? {};
  const channels = CHANNELS.filter((channel) => urls[channel]);
  if (channels.length === 0) return;
  const hash = ({ kind, key }: Cause) => hashOf([kind, key]);

  await database.transaction(async (transaction) => {
    const fresh: Cause[] = [];
    // Always in one order, so that two of these cannot wait on each other.
    for (const { scope, causes } of judgements.toSorted((a, b) => (a.scope < b.scope ? -1 : 1))) {
      const wanted = causes.filter(({ kind }) => on.includes(kind));
      const added = await addCauses(transaction, id, scope, wanted.map(hash));
      await clearOtherCauses(transaction, id, scope, wanted.filter(({ isOver }) => !isOver).map(hash));
      fresh.push(...wanted.filter((cause) => added.has(hash(cause))));
    }
    for (const kind of new Set(fresh.map((cause) => cause.kind))) {
      const details = fresh.filter((cause) => cause.kind === kind).map(({ detail }) => oneLine(detail));
      const more = details.length > MOST_DETAILS ? [`and ${details.length - MOST_DETAILS} more`] : [];
      await enqueue(transaction, id, channels, {
        id: randomUUID(),
        kind,
        pipeline: pipeline.name,
        table,
        run,
        title: oneLine(`${pipeline.name}: ${TITLES[kind]}`),
        details: [...details.slice(0, MOST_DETAILS), ...more],
        raisedAt: new Date().toISOString(),
      });
    }
  });
}

/** No attempt starts after this long, and none lasts longer. */
const PATIENCE_MS = 3000;
const FIRST_WAIT_MS = 200;
const RETRIES = 2;

export interface Flushed {
  delivered: number;
  warnings: string[];
}

/** Sends what is in the pipeline's outbox. What cannot be delivered stays there. */
export async function flush(watched: Watched): Promise<Flushed> {
  const { database, id, pipeline } = watched;
  const flushed: Flushed = { delivered: 0, warnings: [] };
  if (!pipeline.alerts) return flushed;
  await dropOldAlerts(database);
  const deadline = performance.now() + PATIENCE_MS;

  const drain = async (channel: Channel) => {
    const url = pipeline.alerts?.[channel];
    for (let after = 0; url && performance.now() < deadline; ) {
      const next = await claim(database, id, channel, after);
      if (!next) return;
      after = next.id;
      const refusal = await deliver(channel, url, next.alert, deadline, watched.signal);
      if (!refusal) {
        await markDelivered(database, next.id);
        flushed.delivered++;
        continue;
      }
      await giveBack(database, next.id, refusal.retryAfterMs ?? 0);
      flushed.warnings.push(
        `An alert did not reach alerts.${channel} (${refusal.problem}). It goes with the next run.`,
      );
      if (!refusal.isOwn) return;
    }
  };
  await Promise.all(CHANNELS.map(drain));
  return flushed;
}

async function deliver(
  channel: Channel,
  url: string,
  alert: Alert,
  deadline: number,
  signal?: AbortSignal,
): Promise<Refusal | null> {
  for (let retried = 0; ; retried++) {
    const timeout = AbortSignal.timeout(PATIENCE_MS);
    const refusal = await post(channel, url, alert, signal ? AbortSignal.any([signal, timeout]) : timeout);
    const wait = refusal?.retryAfterMs ?? FIRST_WAIT_MS * 3 ** retried;
    // Reading the timeout here also keeps it from being collected before it fires.
    const isOver = timeout.aborted || signal?.aborted || performance.now() + wait > deadline;
    if (!refusal?.isPassing || retried === RETRIES || isOver) return refusal;
    await sleep(wait);
  }
}
