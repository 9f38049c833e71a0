import { causePrefix } from "../core/settle/inquiry.js";
import type { Queryable } from "../postgres/database.js";
import { displayName } from "../postgres/table-name.js";
import type { LearntRule, Rule } from "../spec/rule.js";
import type { PipelineVersion } from "./pipelines.js";
import { json } from "./rows.js";

/** The subject of a question about a rule. The answered question is all that is kept of a learnt rule. */
export interface RuleSubject {
  rule: Rule;
  /** It has been written into the pipeline's file, which alone speaks for it from then on. */
  exported?: boolean;
}

export interface ProposedRule extends RuleSubject {
  id: number;
  answer: string | null;
}

type Named = Pick<PipelineVersion, "table" | "path"> & { pipeline: { name: string } };

export async function proposedRules(database: Queryable, { pipeline, table }: Named): Promise<ProposedRule[]> {
  const rows = await database.query<{ id: number; answer: string | null; body: { subject?: RuleSubject } }>(
    `select q.id, q.answer, q.body from sluice.pipelines p join sluice.sources s on s.pipeline_id = p.id
       join sluice.questions q on q.source_id = s.id
      where p.name = $1 and p.target = $2 and starts_with(q.cause, $3) order by q.id`,
    [pipeline.name, displayName(table), causePrefix("rule")],
  );
  return rows.flatMap(({ body: { subject }, ...row }) => (subject ? { ...row, ...subject } : []));
}

export async function learntRules(database: Queryable, version: Named): Promise<LearntRule[]> {
  return (await proposedRules(database, version)).flatMap(({ id, answer, rule, exported }) =>
    (answer === "hold" || answer === "warn") && !(exported && version.path)
      ? { id, rule: answer === "warn" ? { ...rule, action: answer } : rule }
      : [],
  );
}

/** The version with the rules that have been accepted by now. Kept with its files, they judge released rows too. */
export async function withLearntRules(database: Queryable, version: PipelineVersion) {
  const learnt = await learntRules(database, version);
  return learnt.length > 0 ? { ...version, learnt } : version;
}

export async function markExported(database: Queryable, ids: number[]): Promise<void> {
  const rows = await database.query<{ id: number; body: { subject: RuleSubject } }>(
    "select id, body from sluice.questions where id = any($1)",
    [ids],
  );
  for (const { id, body } of rows) {
    const marked = { ...body, subject: { ...body.subject, exported: true } };
    await database.query("update sluice.questions set body = $2 where id = $1", [id, json(marked)]);
  }
}

/** Forgets a proposed rule and its answer. */
export async function deleteRule(database: Queryable, id: number): Promise<RuleSubject | undefined> {
  const [row] = await database.query<{ body: { subject?: RuleSubject } }>(
    "delete from sluice.questions where id = $1 and starts_with(cause, $2) returning body",
    [id, causePrefix("rule")],
  );
  return row?.body.subject;
}
