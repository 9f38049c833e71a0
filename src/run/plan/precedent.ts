import type { KnownLayout } from "../../agents/mapping/situation.js";
import { compileMapping } from "../../core/compile-mapping.js";
import { SluiceError } from "../../spec/errors.js";
import type { ColumnMapping, Mapping, Step } from "../../spec/mapping.js";
import type { Pipeline } from "../../spec/pipeline.js";
import type { Target } from "../../spec/target.js";
import type { Layout } from "../../store/layouts.js";
import { hashOf } from "../../store/rows.js";
import { likeness, SAME_SOURCE } from "./find-layout.js";

/** The user's words. A mapping that was made for other words is no precedent. */
export function intentOf({ instructions, target }: Pipeline): string {
  const descriptions = Object.entries(target.columns ?? {}).flatMap(([name, { description, lookup }]) => [
    ...(description ? [[name, description]] : []),
    // The source that had the value, or another key, does not have this one.
    ...(lookup ? [[name, "by", lookup.by]] : []),
  ]);
  return hashOf([instructions, descriptions]).slice(0, 16);
}

/** All that a mapping was settled for. While it stays the same, a known layout needs no agent. */
export function basisOf(pipeline: Pipeline, target: Target): string {
  const { dates, decimal, timezone } = pipeline.source;
  const columns = target.columns.map(({ samples: _, ...column }) => column);
  return `${intentOf(pipeline)}:${hashOf([columns, dates, decimal, timezone, pipeline.mappings, pipeline.routes]).slice(0, 16)}`;
}

/** Of the pipeline file's mappings, the one that finds all its columns in this header and uses most of it. */
export function pinnedMapping({ mappings }: Pipeline, sources: string[], now: string): Mapping | undefined {
  const fitting = mappings.flatMap((mapping) => {
    if (!mapping.columns.every(({ from }) => from.every((name) => sources.includes(name)))) return [];
    try {
      return { mapping, used: compileMapping(mapping, sources, { now }).used.size };
    } catch (error) {
      if (error instanceof SluiceError && error.problem.startsWith("there is no source column")) return [];
      throw error;
    }
  });
  return fitting.sort((a, b) => b.used - a.used)[0]?.mapping;
}

/** Below this, another layout's mapping says nothing of which column is which. */
const RELATED = 0.4;

export interface Precedents {
  previous: KnownLayout | null;
  others: KnownLayout[];
}

/** What a new mapping starts from. The less alike two layouts are, the less of the one's mapping carries over. */
export function precedentsOf(
  pipeline: Pipeline,
  layout: Pick<Layout, "columns" | "sourceId">,
  nearest: Layout[],
  hasHeader: boolean,
): Precedents {
  const intent = intentOf(pipeline);
  const pinned = pipeline.mappings.map((mapping) => ({
    mapping,
    columns: [...new Set(mapping.columns.flatMap(({ from }) => from))],
  }));
  const learnt = nearest.flatMap(({ mapping, ...other }) => (mapping ? { ...other, mapping } : []));
  const others = [...pinned, ...learnt];

  const current = learnt.filter(({ basis }) => basis?.startsWith(intent));
  const own = current.find(({ sourceId }) => sourceId === layout.sourceId);
  if (own || !hasHeader) return { previous: own ?? null, others };
  const share = ({ columns }: KnownLayout) =>
    columns.filter((name) => layout.columns.includes(name)).length / columns.length;
  const alike =
    pinned.find((each) => share(each) >= SAME_SOURCE) ??
    current.find(({ columns }) => likeness(columns, layout.columns) >= SAME_SOURCE);
  if (alike)
    return {
      previous: {
        columns: alike.columns,
        mapping: { ...alike.mapping, columns: alike.mapping.columns.map(withoutSpelling) },
      },
      others,
    };
  const related = pipeline.instructions
    ? undefined
    : current.find(({ columns }) => likeness(columns, layout.columns) >= RELATED);
  return { previous: related ? namesOnly(related) : null, others };
}

function withoutSpelling(column: ColumnMapping): ColumnMapping {
  const bare = (step: Step): Step[] => {
    if (step.op === "number") return [{ op: "number", percent: step.percent }];
    return step.op === "date" ? [{ op: "date" }] : step.op === "zone" ? [] : [step];
  };
  return { ...column, steps: column.steps.flatMap(bare) };
}

const SPELLING_STEPS: Step["op"][] = ["nulls", "number", "date", "epoch", "zone", "boolean", "keep", "default"];

/** One vendor's cents and codes are not another's, so only plain columns carry over, and no choice to leave one out. */
function namesOnly({ mapping }: KnownLayout): KnownLayout {
  const plain = mapping.columns.filter(
    ({ from, steps }) => from.length === 1 && steps.every(({ op }) => SPELLING_STEPS.includes(op)),
  );
  return {
    columns: plain.flatMap(({ from }) => from),
    mapping: { version: 1, columns: plain.map((column) => ({ ...column, steps: [] })) },
  };
}
