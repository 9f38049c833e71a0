import { causeOf, type Inquiry } from "../../core/settle/inquiry.js";
import { SluiceError } from "../../spec/errors.js";
import type { Mapping } from "../../spec/mapping.js";
import type { Finding, Monitoring } from "../../spec/monitor.js";
import type { TableChange } from "../../spec/target.js";
import { list, quote } from "../../spec/words.js";
import type { FileJob } from "../job.js";

type DriftJob = Pick<FileJob, "layout" | "others" | "target"> & { pipeline: FileJob["pipeline"] & Monitoring };

/** In the message of a file that `drift: fail` refused. */
export const DRIFT_REFUSED = "its columns have changed, and the pipeline says drift: fail";

/** How a file's columns differ from those that its source has loaded before, and what that does to the table. */
export function schemaChanges(job: DriftJob, mapping: Mapping, tableChanges: TableChange[]): Finding[] {
  const { target, pipeline } = job;
  const ofHeader = headerChanges(job, mapping);
  // What the pipeline itself declares is intended, and a column that was empty so far had no type to change.
  const isIntended = ({ column }: TableChange) =>
    !target.exists ||
    target.declared.some((change) => change.column === column) ||
    target.columns.some(({ name, untyped }) => name === column && untyped);
  const ofTable = tableChanges
    .filter((change) => !isIntended(change) && (change.was || ofHeader.length === 0))
    .map(({ column, type, was, outgrown }) =>
      was ? `${column} widens from ${outgrown ?? was} to ${type}` : `${column} is a new column`,
    );
  const action = (pipeline.drift ?? "evolve") === "evolve" ? "warn" : "stop";
  return [...ofHeader, ...ofTable].map((change) => ({ check: "schema", column: null, action, message: `${change}.` }));
}

function headerChanges({ layout, others }: DriftJob, mapping: Mapping): string[] {
  const before = layout.mapping ? null : others.find((other) => other.mapping && other.sourceId === layout.sourceId);
  if (!before) return [];
  const added = new Set(layout.columns.filter((name) => !before.columns.includes(name)));
  const missing = new Set(before.columns.filter((name) => !layout.columns.includes(name)));
  const renamed = mapping.columns.flatMap(({ target, from: [now = ""] }) => {
    const [was = ""] = before.mapping?.columns.find((column) => column.target === target)?.from ?? [];
    if (!added.has(now) || !missing.has(was)) return [];
    added.delete(now);
    missing.delete(was);
    return `${quote(was)} is now called ${quote(now)}`;
  });
  return [
    ...renamed,
    ...[...added].map((name) => `${quote(name)} is a new column`),
    ...[...missing].map((name) => `${quote(name)} is missing`),
  ];
}

/** Applies the pipeline's `drift` to a plan: it throws, asks, or lets it be. */
export function governDrift(job: DriftJob, mapping: Mapping, tableChanges: TableChange[], inquiry: Inquiry): void {
  const { pipeline, layout } = job;
  const stops = schemaChanges(job, mapping, tableChanges).filter(({ action }) => action === "stop");
  if (stops.length === 0) return;
  const changes = list(stops.map(({ message }) => message.slice(0, -1)));
  if (pipeline.drift === "fail") {
    throw new SluiceError("input", `${DRIFT_REFUSED}: ${changes}`, {
      remedy: "Correct the file, or to take the change, run once with drift: review or evolve.",
    });
  }
  const widened = tableChanges.flatMap(({ column, type, was }) => (was ? [column, type] : []));
  inquiry.ask({
    cause: causeOf("drift", layout.fingerprint, ...widened),
    stage: "map",
    column: null,
    question: `The source's columns have changed: ${changes}. Load its files so from now on?`,
    options: ["load"],
    evidence: stops.map(({ message }) => message),
    subject: stops,
  });
}
