import type { TargetColumn } from "../../spec/target.js";
import { typeOf } from "../change-table.js";
import { type CopyFormat, copyInto, type Fill } from "../copy.js";
import type { Session } from "../database.js";
import { columnList, identifier, literal } from "../table-name.js";

export const STAGE = "pg_temp.sluice_stage";
/** The rows that left the stage without being written, with their keys. */
const REFUSED = "pg_temp.sluice_refused";

/** The stage's own columns: the row's file, its place among the file's rows, and whether only its key is wanted. */
export const BOOKKEEPING = ["sluice file", "sluice position", "sluice held"] as const;
export const [FILE, POSITION, HELD] = BOOKKEEPING.map(identifier) as [string, string, string];

/** Why rows are refused. */
export interface Refusing {
  column: string | null;
  problem: string;
  /** SQL for the offending value of the row `s`. */
  value?: string;
}

export interface Refusal {
  position: number;
  column: string | null;
  value: string | null;
  problem: string;
}

const PAGE = 5000;

/** What takes rows along with their `BOOKKEEPING`. */
export interface Staging {
  /** Gives the columns with the types that it takes them in. */
  fit(columns: TargetColumn[]): Promise<TargetColumn[]>;
  copy(columns: string[], fill: Fill, format: CopyFormat): Promise<number>;
}

/** A temporary table for rows on their way, where statements can compare them with the target as sets. */
export class Stage implements Staging {
  private key: TargetColumn[] = [];
  private indexed = false;

  private constructor(readonly session: Session) {}

  /** It goes with the transaction, or with `drop`. */
  static async create(session: Session): Promise<Stage> {
    await session.query(
      `create temp table ${STAGE} (${FILE} bigint, ${POSITION} bigint, ${HELD} boolean) on commit drop;
       set local work_mem = '64MB'`,
    );
    return new Stage(session);
  }

  /** Makes room for these columns. One that only Postgres can read is text until `seal`. */
  async fit(columns: TargetColumn[]): Promise<TargetColumn[]> {
    const staged = columns.map((column) => ({ ...column, databaseType: column.opaque ? "text" : typeOf(column) }));
    // The catalog is asked, as a savepoint may have taken earlier changes back.
    const present = await this.session.query<{ name: string; type: string }>(
      `select attname as name, format_type(atttypid, atttypmod) as type from pg_attribute where attrelid = '${STAGE}'::regclass`,
    );
    const actions = staged.flatMap(({ name, databaseType: type }) => {
      const [column, was] = [identifier(name), present.find((each) => each.name === name)?.type];
      if (was === type) return [];
      return was ? `alter ${column} type ${type} using ${column}::${type}` : `add ${column} ${type}`;
    });
    if (actions.length > 0) await this.session.query(`alter table ${STAGE} ${actions.join(", ")}`);
    return staged;
  }

  copy(columns: string[], fill: Fill, format: CopyFormat): Promise<number> {
    return copyInto(this.session, STAGE, columns, fill, format);
  }

  /** Call once, when all rows are in. It sets the keys of held rows aside, and gives each column its real type. */
  async seal(columns: TargetColumn[], key: TargetColumn[], hasHeldKeys: boolean): Promise<void> {
    this.key = key;
    await this.session.query(
      `create temp table ${REFUSED} on commit drop as
       select ${FILE}, ${POSITION}, null::text as "sluice column", null::text as "sluice value", null::text as "sluice problem"
              ${this.keyList()} from ${STAGE} with no data`,
    );
    if (hasHeldKeys) await this.setAside(`s.${HELD}`, "null, null, null");
    for (const column of columns.filter(({ opaque }) => opaque)) await this.convert(column);
    await this.session.query(`analyze ${STAGE} (${FILE}, ${POSITION}${this.keyList()})`);
  }

  /** Takes out the rows `s` that meet the condition, and says how many. */
  refuse(condition: string, { column, problem, value = "null" }: Refusing, using = ""): Promise<number> {
    return this.setAside(
      condition,
      `${column === null ? "null" : literal(column)}, ${value}, ${literal(problem)}`,
      using,
    );
  }

  /** As `refuse`, with SQL for the column, the value and the problem. */
  async setAside(condition: string, why: string, using = ""): Promise<number> {
    const [moved] = await this.session.query<{ rows: number }>(
      `with moved as (delete from ${STAGE} s ${using && `using ${using}`} where ${condition}
                      returning s.${FILE}, s.${POSITION}, ${why} ${this.keyList("s")}),
            kept as (insert into ${REFUSED} select * from moved)
       select count(*) as rows from moved`,
    );
    return moved?.rows ?? 0;
  }

  /** Drops the rows `s` that meet the condition, and says how many of each file. With `keepsKeys`, theirs count as held. */
  async discard(
    condition: string,
    keepsKeys = false,
    values: unknown[] = [],
  ): Promise<{ fileId: number; rows: number }[]> {
    return this.session.query(
      `with gone as (delete from ${STAGE} s where ${condition} returning s.${FILE}, s.${POSITION} ${this.keyList("s")}),
            kept as (insert into ${REFUSED} (${FILE}, ${POSITION}${this.keyList()}) select * from gone where ${keepsKeys})
       select ${FILE} as "fileId", count(*) as rows from gone group by 1`,
      values,
    );
  }

  /** The keys of the rows that are held or refused, as a query. */
  heldKeys(): string {
    const columns = this.key.map((column) => [identifier(column.name), typeOf(column)]);
    return `select ${columns.map(([name, type]) => `${name}::${type} as ${name}`).join(", ")} from ${REFUSED}
             where ${columns.map(([name]) => `${name} is not null`).join(" and ")} offset 0`;
  }

  /** For statements that take a part of the rows. */
  async index(): Promise<void> {
    if (!this.indexed) await this.session.query(`create index on ${STAGE} (${FILE}, ${POSITION})`);
    this.indexed = true;
  }

  /** A file's refused rows in order, a page at a time. */
  async *refusals(fileId: number): AsyncIterable<Refusal[]> {
    await this.session.query(
      `declare sluice_refusals no scroll cursor for
       select ${POSITION} as position, "sluice column" as column, "sluice value" as value, "sluice problem" as problem
         from ${REFUSED} where ${FILE} = ${fileId} and "sluice problem" is not null order by 1`,
    );
    for (;;) {
      const page = await this.session.query<Refusal>(`fetch ${PAGE} from sluice_refusals`);
      if (page.length === 0) break;
      yield page;
    }
    await this.session.query("close sluice_refusals");
  }

  async drop(): Promise<void> {
    await this.session.query(`drop table if exists ${STAGE}, ${REFUSED}`);
  }

  private keyList(alias = ""): string {
    return this.key.map(({ name }) => `, ${columnList([name], alias)}`).join("");
  }

  private async convert(column: TargetColumn): Promise<void> {
    const [name, type] = [identifier(column.name), typeOf(column)];
    // An assignment refuses what a cast would cut short.
    const body = `declare fitted ${type} := given; begin return null; end`;
    await this.session.query(
      `create or replace function pg_temp.sluice_misfit(given text) returns text strict language plpgsql
       as ${literal(`begin ${body}; exception when others then return sqlerrm; end`)}`,
    );
    await this.setAside(
      `m.why is not null and m.value = s.${name}`,
      `${literal(column.name)}, m.value, ${literal(`is not a valid ${type}: `)} || m.why`,
      `(select value, pg_temp.sluice_misfit(value) as why from (select distinct ${name} as value from ${STAGE}) v offset 0) m`,
    );
    await this.session.query(`alter table ${STAGE} alter ${name} type ${type} using ${name}::${type}`);
    // What is no value of the type is the key of no row.
    if (this.key.some((each) => each.name === column.name))
      await this.session.query(`update ${REFUSED} set ${name} = null where pg_temp.sluice_misfit(${name}) is not null`);
  }
}
