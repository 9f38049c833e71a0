// `after:` in a pipeline file: the order of pipelines, and what stops one.

import { resolve } from "node:path";
import type { Queryable } from "../postgres/database.js";
import { SluiceError } from "../spec/errors.js";
import { isPipelinePath } from "../spec/pipeline-path.js";
import { shortId } from "../spec/report.js";
import { list, quote } from "../spec/words.js";
import { hasWaitingFile, latestRun } from "../store/outcomes.js";
import type { Context } from "./context.js";
import type { OpenPipeline } from "./open-pipeline.js";
import { readPipelineName } from "./pipeline-file.js";

export interface Ordered<Open extends OpenPipeline> {
  open: Open;
  /** The names of the pipelines that it comes after. */
  needs: string[];
}

const placeOf = ({ path }: OpenPipeline) => (path === null ? "after" : `${path}: after`);

/** In the order given, but each after those that it needs. One that is not among them must be a file, or have run. */
export async function inOrder<Open extends OpenPipeline>(
  context: Context,
  all: Open[],
  wanted = all,
): Promise<Ordered<Open>[]> {
  const byName = new Map<string, Open>();
  for (const open of all) {
    const other = byName.get(open.pipeline.name);
    if (other)
      throw new SluiceError("pipeline", `${other.path ?? "another"} is called ${quote(open.pipeline.name)} too`, {
        place: open.path ?? undefined,
        remedy: "Give each pipeline once, and a name of its own.",
      });
    byName.set(open.pipeline.name, open);
  }

  const ordered = new Map<string, Ordered<Open>>();
  const visit = async (open: Open, trail: string[]): Promise<void> => {
    const { name, after = [] } = open.pipeline;
    if (trail.includes(name))
      throw new SluiceError(
        "pipeline",
        `these wait for each other: ${[...trail.slice(trail.indexOf(name)), name].join(", after ")}`,
        { place: placeOf(open), remedy: "Take one of them out of after." },
      );
    if (ordered.has(name)) return;
    const needs: string[] = [];
    for (const text of [after].flat()) needs.push(await nameOf(context, open, text, byName));
    for (const needed of needs.flatMap((each) => byName.get(each) ?? [])) await visit(needed, [...trail, name]);
    ordered.set(name, { open, needs });
  };
  for (const open of wanted) await visit(open, []);
  return [...ordered.values()];
}

async function nameOf(context: Context, open: OpenPipeline, text: string, given: Map<string, unknown>) {
  if (given.has(text)) return text;
  if (isPipelinePath(text)) return readPipelineName(resolve(open.folder, text), context.env, placeOf(open));
  if (await latestRun(await context.database(), text)) return text;
  throw new SluiceError("pipeline", `no pipeline ${quote(text)} was given, or has run in this database`, {
    place: placeOf(open),
    remedy: `Write the path of its file there, or one of ${list([...given.keys()].map(quote), "or")}.`,
  });
}

/** Why the pipelines after one cannot go on. */
export interface Stop {
  status: "failed" | "waiting";
  message: string;
  /** It will clear without anyone's help. */
  isBusy?: true;
}

export const stopBy = (name: string, status: Stop["status"], words: string): Stop => ({
  status,
  message: `It comes after ${name}, which ${words}.`,
});

/** By what the database has of that pipeline's runs. */
export async function recordedStop(database: Queryable, name: string): Promise<Stop | null> {
  const latest = await latestRun(database, name);
  if (!latest) return stopBy(name, "failed", "has not run yet");
  if (latest.status === "queued" || latest.status === "running")
    return { ...stopBy(name, "failed", "is still running"), isBusy: true };
  if (latest.status === "failed") return stopBy(name, "failed", `failed in run ${shortId(latest.run)}`);
  return (await hasWaitingFile(database, name)) ? stopBy(name, "waiting", "waits for review") : null;
}
