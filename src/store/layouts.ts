import type { Memory } from "../core/settle/inquiry.js";
import type { Queryable } from "../postgres/database.js";
import type { Mapping } from "../spec/mapping.js";
import { json, only } from "./rows.js";

export interface WaitingProposal {
  /** A hash of the target and instructions that it was made for. */
  basis: string;
  advice: unknown;
}

export interface Layout {
  id: number;
  sourceId: number;
  number: number;
  fingerprint: string;
  columns: string[];
  delimiter: string | null;
  /** The mapping that last loaded a file of it. */
  mapping: Mapping | null;
  basis: string | null;
  proposal: WaitingProposal | null;
}

/** The most recently used first. */
export function listLayouts(database: Queryable, pipelineId: number): Promise<Layout[]> {
  return database.query<Layout>(
    `select l.id, l.source_id as "sourceId", l.number, l.fingerprint, l.columns, l.delimiter, m.body as mapping, l.basis, l.proposal
       from sluice.layouts l left join sluice.mappings m on m.id = l.mapping_id
      where l.pipeline_id = $1 order by l.used_at desc nulls last, l.id desc`,
    [pipelineId],
  );
}

type NewLayout = Pick<Layout, "fingerprint" | "columns" | "delimiter">;

/** Without `sourceId`, the layout starts a source of its own. */
export async function addLayout(
  database: Queryable,
  pipelineId: number,
  layout: NewLayout,
  sourceId?: number,
): Promise<Layout> {
  const source =
    sourceId ??
    only(
      await database.query<{ id: number }>("insert into sluice.sources (pipeline_id) values ($1) returning id", [
        pipelineId,
      ]),
    ).id;
  const added = await database.query<{ id: number; number: number }>(
    `insert into sluice.layouts (pipeline_id, source_id, number, fingerprint, columns, delimiter)
     select $1, $2, coalesce(max(number), 0) + 1, $3, $4, $5 from sluice.layouts where pipeline_id = $1 returning id, number`,
    [pipelineId, source, layout.fingerprint, json(layout.columns), layout.delimiter],
  );
  return { ...layout, ...only(added), sourceId: source, mapping: null, basis: null, proposal: null };
}

export async function saveProposal(database: Queryable, layoutId: number, proposal: WaitingProposal): Promise<void> {
  await database.query("update sluice.layouts set proposal = $2 where id = $1", [layoutId, json(proposal)]);
}

/** Only a mapping that loaded a file becomes its layout's own. */
export async function adoptMapping(
  transaction: Queryable,
  layoutId: number,
  mappingId: number,
  basis: string,
): Promise<void> {
  await transaction.query(
    "update sluice.layouts set mapping_id = $2, basis = $3, proposal = null, used_at = clock_timestamp() where id = $1",
    [layoutId, mappingId, basis],
  );
}

export async function readMemory(database: Queryable, sourceId: number): Promise<Memory> {
  const { shown, answers } = only(
    await database.query<{ shown: Record<string, string[]>; answers: [string, string | null][] | null }>(
      `select shown, (select json_agg(json_build_array(cause, answer) order by id) from sluice.questions
                       where source_id = $1 and status <> 'open') as answers
         from sluice.sources where id = $1`,
      [sourceId],
    ),
  );
  return {
    answers: new Map(answers),
    shown: new Map(Object.entries(shown).map(([topic, ways]) => [topic, new Set(ways)])),
  };
}

export async function rememberShown(
  transaction: Queryable,
  sourceId: number,
  before: Memory["shown"],
  now: Memory["shown"],
): Promise<void> {
  if (now.size === 0) return;
  const topics = new Set([...before.keys(), ...now.keys()]);
  const all = [...topics].map((topic) => [
    topic,
    [...new Set([...(before.get(topic) ?? []), ...(now.get(topic) ?? [])])],
  ]);
  await transaction.query("update sluice.sources set shown = $2 where id = $1", [
    sourceId,
    json(Object.fromEntries(all)),
  ]);
}
