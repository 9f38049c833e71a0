import { connect, type Socket } from "node:net";
import mysql, { type Connection, type FieldPacket, type RowDataPacket } from "mysql2";
import type { SqlSettings } from "../../spec/source-sql.js";
import { type Address, decodeUrlPart, wrongUrl } from "./address.js";
import { type MysqlColumn, mysqlColumn } from "./mysql-columns.js";
import { holdsNumbers, type Opened, REMEDIES, type Reader, type Selection } from "./reader.js";
import { clausesOf, subquery, tableParts } from "./select.js";

const PIECE_BYTES = 64 * 1024;

const BEGIN = [
  // A server's own sql_select_limit would cut the rows short without a word.
  "set names utf8mb4, time_zone = '+00:00', sql_select_limit = 18446744073709551615, net_write_timeout = 600",
  "set session transaction isolation level repeatable read",
  "start transaction with consistent snapshot, read only",
];

const BY_NUMBER: [numbers: number[], remedy: string][] = [
  [[1045, 1130, 1698], REMEDIES.login],
  [[1044, 1046, 1049], REMEDIES.database],
  [[1103, 1146], REMEDIES.table],
  [[1142, 1143], REMEDIES.rights],
  [[1969, 3024], REMEDIES.time],
  [[1052, 1054, 1060, 1064, 1305, 1792], REMEDIES.query],
  [[3159], "Add ?sslmode=verify-full to source.sql.url."],
  [[1040, 1053, 1205, 1213, 1317, 1412, 1927], REMEDIES.again],
];

const identifier = (name: string) => `\`${name.replaceAll("`", "``")}\``;

export class MysqlReader implements Reader {
  private readonly socket: Socket;
  private readonly connection: Connection;
  private readonly relation: string;
  private columns: MysqlColumn[] = [];
  /** The driver tells only the connection of a failure, and not a stream of rows. */
  private onLost: (error: Error) => void = () => {};

  constructor({ url, password, tls }: Address, { table = "", query }: SqlSettings) {
    if ([...url.searchParams.keys()].some((name) => name !== "socket"))
      throw wrongUrl(
        "it has an option that is unknown",
        "MySQL takes sslmode, sslrootcert, sslcert, sslkey and socket.",
      );
    this.relation = `${query ? subquery(query) : tableParts(table).map(identifier).join(".")} as source`;
    const [host, port] = [url.hostname.replace(/^\[|\]$/g, "") || "localhost", Number(url.port || 3306)];
    const [user, database] = [decodeUrlPart(url.username), decodeUrlPart(url.pathname.slice(1))];
    const path = url.searchParams.get("socket");
    // Its own socket, as the driver cannot end one that does not answer.
    this.socket = path ? connect(path) : connect({ host, port, keepAlive: true, keepAliveInitialDelay: 10_000 });
    // The driver names no IP address to Node, which would then check the certificate against "localhost".
    Object.assign(this.socket, { _host: host });
    this.connection = mysql.createConnection({
      stream: this.socket,
      host,
      port,
      user,
      password,
      database: database || undefined,
      ssl: tls ? { ...tls.files, rejectUnauthorized: tls.checksIssuer, verifyIdentity: tls.checksHost } : undefined,
      flags: ["-LOCAL_FILES"],
      connectTimeout: 0,
    });
    this.connection.on("error", (error) => this.onLost(error));
  }

  async open(): Promise<Opened> {
    const clock = "select cast(utc_timestamp() as char) as utc, cast(now() as char) as here";
    const { utc, here } = (await this.ask(clock)).rows[0] as RowDataPacket;
    for (const statement of BEGIN) await this.ask(statement);
    this.columns = (await this.ask(`select * from ${this.relation} limit 0`)).fields.map(mysqlColumn);
    const columns = this.columns.map(({ name, type }) => ({ name, type }));
    return { columns, unsettled: { utc, local: here }, seesTransactions: false };
  }

  async *rows(selection: Selection): AsyncIterable<Buffer> {
    const { columns } = this;
    const isNumber = selection.cursor && holdsNumbers(selection.cursor.column);
    const clauses = clausesOf(selection, {
      column: (name) => `source.${identifier(name)}`,
      // In quotes, a number would be compared as a float.
      bound: (value) => (isNumber ? value : `cast(${mysql.escape(value)} as datetime(6))`),
      isUnset: (column) => `${column} is null${isNumber ? "" : ` or ${column} = 0`}`,
      ascending: "asc",
    });
    const expressions = columns.map(({ name, suffix = "" }) => `source.${identifier(name)}${suffix}`);
    const sql = `select ${expressions.join(", ")} from ${this.relation}${clauses}`;
    const stream = this.connection.query({ sql, rowsAsArray: true, typeCast: false }).stream({ highWaterMark: 64 });
    this.onLost = (error) => stream.destroy(error);

    let text = "";
    for await (const row of stream as AsyncIterable<(Buffer | null)[]>) {
      for (let n = 0; n < columns.length; n++) {
        const bytes = row[n];
        text += `${bytes ? columns[n]?.spell(bytes) : "\\N"}${n + 1 < columns.length ? "\t" : "\n"}`;
      }
      if (text.length < PIECE_BYTES) continue;
      yield Buffer.from(text, "latin1");
      text = "";
    }
    await this.ask("commit");
    yield Buffer.from(text, "latin1");
  }

  close(): void {
    this.connection.end(() => {});
    this.socket.destroy();
  }

  explain(error: unknown) {
    const { errno = 0, sqlMessage } = error as { errno?: number; sqlMessage?: string };
    if (!sqlMessage) return null;
    const remedy = BY_NUMBER.find(([numbers]) => numbers.includes(errno))?.[1] ?? REMEDIES.other;
    return { problem: sqlMessage, remedy, retryable: remedy === REMEDIES.again };
  }

  private ask(sql: string): Promise<{ rows: RowDataPacket[]; fields: FieldPacket[] }> {
    return new Promise((resolve, reject) => {
      this.onLost = reject;
      this.connection.query<RowDataPacket[]>(sql, (error, rows, fields) =>
        error ? reject(error) : resolve({ rows, fields }),
      );
    });
  }
}
