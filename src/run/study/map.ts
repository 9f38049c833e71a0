import { proposeMapping } from "../../agents/mapping/agent.js";
import { sourcesUsed } from "../../agents/mapping/builtin/sources-read.js";
import { describeSteps } from "../../core/describe-step.js";
import { profileTable } from "../../core/profile/profile-table.js";
import { SluiceError } from "../../spec/errors.js";
import type { Cost } from "../../spec/report.js";
import { type FileInput, nameOf } from "../arrival.js";
import { type Context, now } from "../context.js";
import { withTable } from "../read-file.js";
import { chooseTarget, type TargetOptions } from "./choose-target.js";
import type { InferOptions } from "./infer.js";

export interface MapOptions extends TargetOptions, InferOptions {}

export interface MapResult {
  /** One for each source of a target column. `accepted` means sure enough to be used without review. */
  matches: { source: string; target: string; confidence: number; accepted: boolean; reason: string; steps: string[] }[];
  unmatched: { sources: string[]; targets: string[] };
  cost: Cost;
  warnings: string[];
}

/** The mapping agent alone. */
export async function map(context: Context, input: FileInput, options: MapOptions): Promise<MapResult> {
  if ([options.table, options.like, options.schema, options.describe].every((option) => option === undefined)) {
    throw new SluiceError("usage", "there is nothing to map onto", {
      remedy: "Add --table, --like, --schema or --describe.",
    });
  }
  return withTable(input, options.read, async (table) => {
    const file = await profileTable(table);
    const study = await chooseTarget(context, options, { name: input === "-" ? "data" : nameOf(input), profile: file });
    if (study.target.columns.length === 0) {
      throw new SluiceError("usage", "there is no such table", {
        place: options.table,
        remedy: "Check its name. For a new table's columns, use: sluice infer FILE",
      });
    }
    // An example file's columns go by its own names.
    const target = {
      ...study.target,
      columns: study.target.columns.map((column) => ({ ...column, name: uniqueHeader(column, study.target.columns) })),
    };
    const others = study.layouts.flatMap(({ columns, mapping }) => (mapping ? { columns, mapping } : []));
    const task = {
      file,
      hasHeader: table.hasHeader,
      target,
      previous: null,
      others,
      instructions: options.describe,
      now: now(),
    };
    const { matches, warnings, unfollowed } = await proposeMapping(task, study.agent.session);

    const names = file.columns.map(({ name }) => name);
    return {
      matches: matches.flatMap(({ from, target, confidence, accepted, reason, steps }) =>
        sourcesUsed({ target, from, steps }).map((source) => ({
          source,
          target,
          confidence: Number(confidence.toFixed(2)),
          accepted,
          reason,
          steps: describeSteps(steps),
        })),
      ),
      unmatched: {
        sources: names.filter((name) => !matches.some((match) => sourcesUsed(match).includes(name))),
        targets: target.columns
          .filter(({ name, readOnly }) => !readOnly && !matches.some((match) => match.target === name))
          .map(({ name }) => name),
      },
      cost: study.agent.cost(),
      warnings: [...table.warnings, ...study.warnings, ...warnings, ...unfollowed],
    };
  });
}

function uniqueHeader({ name, header }: { name: string; header?: string }, all: { header?: string }[]): string {
  return header && all.filter((other) => other.header === header).length === 1 ? header : name;
}
