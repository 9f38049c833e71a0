import { type CopyColumn, copyHeader, copyTrailer, kindOfType } from "../../spec/copy-file.js";
import { SluiceError } from "../../spec/errors.js";
import type { SqlSettings } from "../../spec/source-sql.js";
import { count, list, quote } from "../../spec/words.js";
import { plainCursor, readCursor } from "../incremental/cursor.js";
import { Increment } from "../incremental/increment.js";
import type { Offer, Source, Surroundings, Watermark, Window } from "../source.js";
import { Connection } from "./connection.js";
import { keptLines, newRowTest, onlyColumns } from "./copy-lines.js";
import { holdsNumbers, type Opened, type Selection } from "./reader.js";

interface Reading extends SqlSettings {
  /** The target has no key by which a later row would replace an earlier one, so the server need not sort. */
  anyOrder?: boolean;
  isAppend?: boolean;
}

interface Progress extends Watermark {
  /** The columns that its hashes are of. */
  shape?: string[];
}

/** A wider integer or text is spelled as before. */
const shapeOf = (columns: CopyColumn[]) =>
  columns.map(
    ({ name, type }) =>
      `${name} ${type.replace(/^(?:smallint|integer)$/, "bigint").replace(/^character varying.*/, "text")}`,
  );

/** A table or a query of Postgres, MySQL or MariaDB. Each reading has a connection of its own. */
export function openSql(settings: Reading, surroundings: Surroundings): Source {
  const connections: Connection[] = [];
  const connect = () => {
    const connection = new Connection(settings, surroundings);
    connections.push(connection);
    return connection;
  };
  return {
    offers: async (window) => [offerOf(settings, window, connect)],
    async check() {
      const connection = connect();
      try {
        const opened = await connection.open();
        const { selection } = planReading(settings, { watermark: null, sample: 0 }, opened);
        // The right to read is only tested by reading.
        for await (const _ of connection.rows(selection));
        return describe(settings, opened, selection);
      } finally {
        connection.close();
      }
    },
    async close() {
      for (const connection of connections.splice(0)) connection.close();
    },
  };
}

function offerOf(settings: Reading, window: Window, connect: () => Connection): Offer {
  let watermark: Progress | null = null;
  let warnings: string[] = [];
  return {
    name: settings.table ?? "query",
    address: null,
    version: null,
    async *bytes() {
      const connection = connect();
      try {
        const opened = await connection.open();
        const { selection, increment, isNew } = planReading(settings, window, opened);
        let total = 0;
        for await (const { bytes, rows } of keptLines(connection.rows(selection), isNew)) {
          if (rows === 0) continue;
          if (total === 0) yield copyHeader(opened.columns);
          total += rows;
          yield bytes;
        }
        warnings = increment?.finish() ?? [];
        if (total > 0) yield copyTrailer(total);
        const reached = increment?.watermark();
        watermark = reached ? { ...reached, shape: shapeOf(opened.columns) } : null;
      } finally {
        connection.close();
      }
    },
    watermark: () => watermark,
    warnings: () => warnings,
  };
}

function planReading(settings: Reading, window: Window, { columns, unsettled }: Opened) {
  checkColumns(columns);
  const limit = window.sample;
  if (settings.cursor === undefined) return { selection: { isOrdered: false, limit } };

  const column = findCursor(settings.cursor, columns);
  // A time with no zone may be on either clock.
  const isUtc = kindOfType(column.type) === "timestamptz" || unsettled.utc < unsettled.local;
  const earliest = (isUtc ? unsettled.utc : unsettled.local).slice(0, column.type === "date" ? 10 : undefined);
  const [shape, before] = [shapeOf(columns), window.watermark as Progress | null];
  const places = (before?.shape ?? shape).map((each) => shape.indexOf(each));
  const isReshaped = places.includes(-1);
  const increment = new Increment(window, {
    ...settings,
    isReshaped,
    cursor: column.name,
    kind: holdsNumbers(column) ? "number" : "time",
    unsettledFrom: holdsNumbers(column) ? undefined : earliest,
  });
  const [from = null, to = null] = [increment.from, increment.to].map((text) => {
    const value = readCursor(text ?? "");
    return value && plainCursor(value);
  });
  const selection: Selection = {
    cursor: { column, from, to, withNulls: increment.wantsNulls },
    isOrdered: limit === undefined && !settings.anyOrder,
    limit,
  };
  const asBefore = isReshaped ? undefined : onlyColumns(places);
  return { selection, increment, isNew: newRowTest(increment, columns.indexOf(column), columns.length, asBefore) };
}

function checkColumns(columns: CopyColumn[]): void {
  const twin = columns.find(({ name }, n) => columns.findIndex((other) => other.name === name) < n);
  if (!twin && columns.length > 0) return;
  throw new SluiceError("pipeline", twin ? `it has two columns named ${quote(twin.name)}` : "it has no columns", {
    place: "source.sql",
    remedy: "Give each column of the query a name of its own, with AS.",
  });
}

function findCursor(name: string, columns: CopyColumn[]): CopyColumn {
  const refuse = (problem: string, remedy: string) =>
    new SluiceError("pipeline", problem, { place: "source.sql.cursor", remedy });
  const usable = columns.filter(
    (column) => holdsNumbers(column) || /^(?:date|timestamp)/.test(kindOfType(column.type) ?? ""),
  );
  const names = usable.map((column) => quote(column.name));
  const choice = names.length > 0 ? `Name ${list(names, "or")}` : "Leave the cursor out";
  const column =
    columns.find((each) => each.name === name) ??
    columns.find((each) => each.name.toLowerCase() === name.toLowerCase());
  if (!column) throw refuse(`the source has no column ${quote(name)}`, `${choice}.`);
  if (usable.includes(column)) return column;
  throw refuse(
    `${quote(name)} is ${column.type}, and a cursor must be a whole or decimal number, a date or a timestamp`,
    `${choice}, or cast it in a query.`,
  );
}

function describe({ query, lookBack }: SqlSettings, { columns, seesTransactions }: Opened, { cursor }: Selection) {
  const found = `the ${query ? "query" : "table"} has ${count(columns.length, "column")}`;
  if (!cursor || lookBack || (seesTransactions && !holdsNumbers(cursor.column))) return found;
  return `${found}; without lookBack, a row that is committed after one with a higher cursor can be missed`;
}
