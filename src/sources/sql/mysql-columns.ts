// MySQL's types as Postgres's, and its values as COPY spells those.

import mysql, { type FieldPacket } from "mysql2";
import { shortestFloat32 } from "../../core/values/float32.js";
import type { CopyColumn } from "../../spec/copy-file.js";

export interface MysqlColumn extends CopyColumn {
  /** SQL after the column's name. */
  suffix?: string;
  /** From the bytes that the server sent, to UTF-8 with one character for each byte. */
  spell(bytes: Buffer): string;
}

const { Types } = mysql;
const UNSIGNED = 32;
const BINARY_CHARACTERS = 63;
const MOST_PLACES = 6;
const ESCAPES: Record<string, string> = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" };

const plain = (bytes: Buffer) => bytes.toString("latin1");
const escaped = (bytes: Buffer) => plain(bytes).replace(/[\\\t\n\r]/g, (special) => ESCAPES[special] ?? special);

/** ZEROFILL pads a number, and the year 0 is 0000. */
const number = (bytes: Buffer) => (bytes[0] === 48 ? plain(bytes).replace(/^0+(?=\d)/, "") : plain(bytes));

const single = (bytes: Buffer) => String(shortestFloat32(Number(plain(bytes))));

export function mysqlColumn(field: FieldPacket): MysqlColumn {
  return { name: field.name, ...readingOf(field) };
}

function readingOf(field: FieldPacket): Omit<MysqlColumn, "name"> {
  const { columnType, columnLength = 0, decimals, characterSet, extendedFormat, extendedTypeName } = field;
  const isUnsigned = (Number(field.flags) & UNSIGNED) !== 0;
  const whole = (signed: string, unsigned: string) => ({ type: isUnsigned ? unsigned : signed, spell: number });
  const places = Math.min(decimals, MOST_PLACES);
  switch (columnType) {
    case Types.TINY:
    case Types.YEAR:
      return whole("smallint", "smallint");
    case Types.SHORT:
      return whole("smallint", "integer");
    case Types.INT24:
      return whole("integer", "integer");
    case Types.LONG:
      return whole("integer", "bigint");
    case Types.LONGLONG:
      return whole("bigint", "numeric(20,0)");
    case Types.DECIMAL:
    case Types.NEWDECIMAL: {
      // The length counts the point and the sign. Of an expression, it is only the server's estimate.
      const digits = columnLength - Number(decimals > 0) - Number(!isUnsigned);
      return {
        type: field.orgTable && digits >= decimals ? `numeric(${digits},${decimals})` : "numeric",
        spell: number,
      };
    }
    case Types.FLOAT:
      // The server prints only six digits of one, and all those of a double.
      return { type: "real", suffix: " + 0e0", spell: single };
    case Types.DOUBLE:
      return { type: "double precision", spell: number };
    case Types.BIT:
      return columnLength === 1
        ? { type: "boolean", suffix: " + 0", spell: (bytes) => (plain(bytes) === "0" ? "f" : "t") }
        : { type: columnLength < 64 ? "bigint" : "numeric(20,0)", suffix: " + 0", spell: number };
    case Types.DATE:
    case Types.NEWDATE:
      return { type: "date", spell: plain };
    case Types.DATETIME:
      return { type: `timestamp(${places}) without time zone`, spell: plain };
    case Types.TIMESTAMP:
      return { type: `timestamp(${places}) with time zone`, spell: (bytes) => `${plain(bytes)}+00` };
    case Types.TIME:
      // It runs from -838 to 838 hours.
      return { type: "interval", spell: plain };
    case Types.NULL:
      return { type: "text", spell: plain };
  }
  if (columnType === Types.JSON || extendedFormat === "json") return { type: "jsonb", spell: escaped };
  if (extendedTypeName === "uuid") return { type: "uuid", spell: plain };
  return characterSet === BINARY_CHARACTERS
    ? { type: "bytea", spell: (bytes) => `\\\\x${bytes.toString("hex")}` }
    : { type: "text", spell: escaped };
}
