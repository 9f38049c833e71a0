import type { TableName } from "../../spec/target.js";
import { lockOutWriters } from "../constraints.js";
import { columnList, displayName, identifier, qualified, sameIn } from "../table-name.js";
import { siftBySets } from "./sift.js";
import { FILE, POSITION, STAGE } from "./stage.js";
import type { StagedWrite } from "./staged-write.js";
import { isCurrent } from "./statement.js";

export interface Parent {
  table: TableName;
  column: string;
  /** The two columns differ in type, and are compared as text. */
  asText: boolean;
}

/** The columns are unique together, or with `parent`, the one column refers to that. */
export interface SetRule {
  columns: string[];
  parent?: Parent;
  /** Puts the rule's name to a problem. */
  named(problem: string): string;
}

/** One way to break a rule, as a condition on the staged row `s`. */
interface Breach {
  condition: string;
  problem: string;
}

/** Refuses the staged rows that break these rules. */
export async function refuseBreaches(write: StagedWrite, rules: SetRule[]): Promise<void> {
  const { stage, target, method } = write;
  if (rules.length === 0) return;
  const steps = rules
    .flatMap((rule) => breachesOf(write, rule).map((breach, n) => ({ ...breach, rule, order: rule.parent ? -1 : n })))
    .sort((a, b) => a.order - b.order);
  if (rules.some(({ parent }) => !parent)) {
    await lockOutWriters(stage.session, target.table, false);
    // No row may lose to one that the database would refuse.
    await siftBySets(write);
  }
  // A refused row no longer frees the value that its key has in the table, and is no parent to another.
  const mayChain = method.key.length > 0 || rules.some(({ parent }) => parent && isOwn(write, parent));
  let refused: number;
  do {
    refused = 0;
    for (const { condition, problem, rule } of steps) {
      const because = { column: rule.columns[0] ?? null, value: shownValue(rule), problem: rule.named(problem) };
      refused += await stage.refuse(condition, because);
    }
  } while (refused > 0 && mayChain);
}

export interface Breaches {
  fileId: number;
  rows: number;
  /** Of the first such row. */
  position: number;
  value: string;
  problem: string;
}

/** The staged rows that break a rule, by file. They stay in the stage. */
export function countBreaches(write: StagedWrite, rule: SetRule): Promise<Breaches[]> {
  const breaches = breachesOf(write, rule);
  const found = breaches.map(
    ({ condition }, n) =>
      `select s.${FILE} as file, s.${POSITION} as position, ${shownValue(rule)} as value, ${n + 1} as way from ${STAGE} s where ${condition}`,
  );
  return write.stage.session.query<Breaches>(
    `with found as (${found.join(" union all ")})
     select distinct on (file) file as "fileId", rows, position, value, ($1::text[])[way] as problem
       from found join (select file, count(distinct position) as rows, min(position) as position from found group by 1) first
      using (file, position) order by file, way`,
    [breaches.map(({ problem }) => problem)],
  );
}

const shownValue = ({ columns }: SetRule) => `concat_ws(', ', ${columnList(columns, "s")})`;

const isOwn = ({ target }: StagedWrite, { table }: Parent) => qualified(table) === qualified(target.table);

function breachesOf(write: StagedWrite, { columns, parent }: SetRule): Breach[] {
  return parent ? [orphans(write, columns[0] ?? "", parent)] : [taken(write, columns), repeats(columns)];
}

function orphans(write: StagedWrite, column: string, parent: Parent): Breach {
  const cast = parent.asText ? "::text" : "";
  const [ours, theirs] = [`s.${identifier(column)}${cast}`, `p.${identifier(parent.column)}${cast}`];
  const isStaged = isOwn(write, parent) && write.files.some(({ columns }) => columns.includes(parent.column));
  // The rows that a snapshot lacks are about to go.
  const sources = [
    ...(isStaged && write.method.complete ? [] : [qualified(parent.table)]),
    ...(isStaged ? [STAGE] : []),
  ];
  const missing = sources.map((source) => `not exists (select from ${source} p where ${theirs} = ${ours})`);
  return {
    condition: [`${ours} is not null`, ...missing].join(" and "),
    problem: `is not in ${displayName(parent.table)}.${parent.column}`,
  };
}

/** Another row of the table has the value, and will still have it after the write. */
function taken({ stage, target, method }: StagedWrite, columns: string[]): Breach {
  const { mode, key, history, complete } = method;
  const problem = `is in ${displayName(target.table)} already`;
  if (mode === "replace" && key.length === 0) return { condition: "false", problem };
  const staged = (condition: string) =>
    `exists (select from ${STAGE} o where ${sameIn(key, "o", "t")} and ${condition})`;
  const same = sameIn(columns, "o", "t");
  const stays =
    mode === "append"
      ? ["true"]
      : complete
        ? [staged(same), `exists (select from (${stage.heldKeys()}) h where ${sameIn(key, "h", "t")})`]
        : [`not ${staged(`(${same}) is not true`)}`];
  const isOther = mode === "append" ? "true" : `(${sameIn(key, "n", "t")}) is not true`;
  const rows = stays.map(
    (condition) =>
      `select n.ctid from ${STAGE} n where exists (
         select from ${qualified(target.table)} t
          where ${sameIn(columns, "n", "t")} and ${isCurrent(target, history)} and ${isOther} and ${condition})`,
  );
  return { condition: `s.ctid in (${rows.join(" union all ")})`, problem };
}

function repeats(columns: string[]): Breach {
  const names = columnList(columns);
  return {
    condition: `s.ctid in (select ctid from (
       select ctid, row_number() over (partition by ${names} order by ${FILE}, ${POSITION}) as rank from ${STAGE}
        where (${names}) in (select ${names} from ${STAGE} group by ${names} having count(*) > 1)) ranked
      where rank > 1)`,
    problem: "is on an earlier line too",
  };
}
