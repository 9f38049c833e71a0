import type { Queryable } from "../postgres/database.js";
import { displayName, qualified } from "../postgres/table-name.js";
import type { Question } from "../spec/question.js";
import type { LearntRule, Rule, Ruled } from "../spec/rule.js";
import type { TableName } from "../spec/target.js";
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

/** The start of every cause with these first parts. */
const prefixOf = (parts: string[]) => `${JSON.stringify(parts).slice(0, -1)},`;

type Named = Pick<PipelineVersion, "table" | "path"> & { pipeline: { name: string } };

export async function proposedRules(database: Queryable, { pipeline, table }: Named): Promise<ProposedRule[]> {
  const rows = await database.query<{ id: number; answer: string | null; body: { subject?: RuleSubject } }>(
    `select q.id, q.answer, q.body from sluice.pipelines p join sluice.sources s on s.pipeline_id = p.id
       join sluice.questions q on q.source_id = s.id
      where p.name = $1 and p.target = $2 and starts_with(q.cause, $3) order by q.id`,
    [pipeline.name, displayName(table), prefixOf(["rule"])],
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
    [id, prefixOf(["rule"])],
  );
  return row?.body.subject;
}

/** A source's questions whose causes start with these parts. */
export function questionsUnder(database: Queryable, sourceId: number, parts: string[]) {
  return database.query<{ cause: string; body: Question; status: string; answer: string | null }>(
    "select cause, body, status, answer from sluice.questions where source_id = $1 and starts_with(cause, $2)",
    [sourceId, prefixOf(parts)],
  );
}

/** The newest version of each pipeline, or of those with this name. */
export async function newestVersions(database: Queryable, name: string | null): Promise<PipelineVersion[]> {
  const rows = await database.query<{ body: PipelineVersion }>(
    `select distinct on (p.id) v.body from sluice.pipelines p join sluice.pipeline_versions v on v.pipeline_id = p.id
       left join sluice.files f on f.pipeline_version_id = v.id
      where $1::text is null or p.name = $1 order by p.id, f.id desc nulls last, v.id desc`,
    [name],
  );
  return rows.map(({ body }) => body);
}

/** The marks of the keys that the table's present rows were hashed under. */
export async function keyMarksOf(database: Queryable, table: TableName): Promise<string[]> {
  const rows = await database.query<{ body: Ruled }>(
    `select body from sluice.pipeline_versions where id in (
       select f.pipeline_version_id from sluice.loads l join sluice.files f on f.id = l.file_id
        where l.target = to_regclass($1) and l.present)`,
    [qualified(table)],
  );
  return rows.flatMap(({ body }) => body.keyMark ?? []);
}
