import { checkServerIdentity, type PeerCertificate } from "node:tls";
import pg from "pg";
import { to as copyTo } from "pg-copy-streams";
import { type CopyColumn, kindOfType } from "../../spec/copy-file.js";
import type { SqlSettings } from "../../spec/source-sql.js";
import type { Address } from "./address.js";
import { holdsNumbers, type Opened, REMEDIES, type Reader, type Selection } from "./reader.js";
import { clausesOf, subquery, tableParts } from "./select.js";

const { escapeIdentifier, escapeLiteral } = pg;

/** Local settings, so that a pooler hands none of them to its next client. */
const BEGIN = [
  "begin isolation level repeatable read, read only",
  "set local client_encoding = 'UTF8'",
  "set local timezone = 'UTC'",
  "set local datestyle = 'ISO, YMD'",
  "set local intervalstyle = postgres",
  "set local extra_float_digits = 3",
  "set local bytea_output = hex",
  // So that an unchanged table gives the same bytes.
  "set local synchronize_seqscans = off",
].join("; ");

/** Asked before the snapshot is taken: a transaction that it does not find has either ended or begins later. */
const UNSETTLED = `
  select to_char(oldest at time zone 'UTC', 'YYYY-MM-DD HH24:MI:SS') as utc, to_char(oldest, 'YYYY-MM-DD HH24:MI:SS') as local,
         pg_has_role('pg_read_all_stats', 'usage') and not pg_is_in_recovery() as sees
    from (select least(now(), min(xact_start)) as oldest from pg_stat_activity
           where datname = current_database() and backend_type <> 'autovacuum worker') open`;

const TYPES = `
  select format_type(t.oid, field.modifier) as type, t.typcategory = 'A' as "isArray", a.attnotnull as "isFilled"
    from unnest($1::oid[], $2::int[], $3::oid[], $4::int[]) with ordinality field (oid, modifier, relation, number, place)
    join pg_type t on t.oid = field.oid
    left join pg_attribute a on a.attrelid = field.relation and a.attnum = field.number
   order by field.place`;

/** By SQLSTATE, or by its first two characters. */
const BY_STATE: Record<string, string> = {
  "28": REMEDIES.login,
  "3D": REMEDIES.database,
  "3F": REMEDIES.table,
  "42P01": REMEDIES.table,
  "42501": REMEDIES.rights,
  "57014": REMEDIES.time,
  "42": REMEDIES.query,
  "25": REMEDIES.query,
  "0A": REMEDIES.query,
};
const TRANSIENT = /^(?:08|40|53|55P03|57P)/;

export class PostgresReader implements Reader {
  private readonly client: pg.Client;
  private relation = "";
  private readonly expressions: string[] = [];
  private readonly filled = new Set<string>();

  constructor(
    { url, tls }: Address,
    private readonly settings: SqlSettings,
  ) {
    const checkHost = (_: string, peer: PeerCertificate) =>
      tls !== false && tls?.checksHost ? checkServerIdentity(this.client.host, peer) : undefined;
    this.client = new pg.Client({
      connectionString: url.href,
      ssl: tls && { ...tls.files, rejectUnauthorized: tls.checksIssuer, checkServerIdentity: checkHost },
      fallback_application_name: "sluice source",
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
    });
    // The statement under way fails with the same error.
    this.client.on("error", () => {});
  }

  async open(): Promise<Opened> {
    const { client, settings } = this;
    await client.connect();
    const { sees, ...unsettled } = (await client.query(UNSETTLED)).rows[0];
    // Has the server end a long statement once it has no client. Not every version and platform can.
    await client.query("set client_connection_check_interval = 1000").catch(() => {});
    await client.query(BEGIN);
    this.relation = `${settings.query ? subquery(settings.query) : await this.findTable(settings.table ?? "")} as source`;
    // With a parameter it is prepared, and the server refuses a second statement.
    const { fields } = await client.query(`select * from ${this.relation} limit $1`, [0]);
    const types = await client.query<{ type: string; isArray: boolean; isFilled: boolean | null }>(TYPES, [
      fields.map(({ dataTypeID }) => dataTypeID),
      fields.map(({ dataTypeModifier }) => dataTypeModifier),
      fields.map(({ tableID }) => tableID),
      fields.map(({ columnID }) => columnID),
    ]);
    const columns = types.rows.map(({ type, isArray, isFilled }, n): CopyColumn => {
      const name = fields[n]?.name ?? "";
      if (isFilled) this.filled.add(name);
      // Money is printed in the server's locale.
      const read = type.replace(/^money(?=$|\[)/, "numeric");
      this.expressions.push(`source.${escapeIdentifier(name)}${read === type ? "" : `::${read}`}`);
      return { name, type: kindOfType(read) ? read : isArray ? "text[]" : "text" };
    });
    return { columns, unsettled, seesTransactions: sees };
  }

  async *rows(selection: Selection): AsyncIterable<Buffer> {
    const isNumber = selection.cursor && holdsNumbers(selection.cursor.column);
    const clauses = clausesOf(selection, {
      column: (name) => `source.${escapeIdentifier(name)}`,
      bound(value) {
        // An index on whole numbers is not used for a numeric.
        const number = isBigint(value) ? "bigint" : "numeric";
        return `${escapeLiteral(value)}::${isNumber ? number : "timestamp"}`;
      },
      isUnset: (column) => `${column} is null`,
      // An index has its nulls last, and gives no other order.
      ascending: this.filled.has(selection.cursor?.column.name ?? "") ? "asc" : "nulls first",
    });
    // COPY takes no parameters.
    yield* this.client.query(
      copyTo(`copy (select ${this.expressions.join(", ")} from ${this.relation}${clauses}) to stdout`),
    );
    await this.client.query("commit");
  }

  close(): void {
    this.client.end().catch(() => {});
    this.client.connection.stream.destroy();
  }

  explain(error: unknown) {
    if (!(error instanceof pg.DatabaseError)) return null;
    const state = error.code ?? "";
    const retryable = TRANSIENT.test(state);
    const remedy = BY_STATE[state] ?? BY_STATE[state.slice(0, 2)] ?? (retryable ? REMEDIES.again : REMEDIES.other);
    return { problem: error.message, remedy, retryable };
  }

  /** As typed if there is such a table, and else in lower case. */
  private async findTable(table: string): Promise<string> {
    const [typed = "", lower = ""] = [table, table.replace(/"[^"]*"|[^"]+/g, lowerUnlessQuoted)].map((name) =>
      tableParts(name).map(escapeIdentifier).join("."),
    );
    const { rowCount } = await this.client.query("select where to_regclass($1) is not null", [typed]);
    return rowCount ? typed : lower;
  }
}

const lowerUnlessQuoted = (part: string) => (part.startsWith('"') ? part : part.toLowerCase());

const isBigint = (value: string) => /^-?\d+$/.test(value) && BigInt.asIntN(64, BigInt(value)) === BigInt(value);
