import type { SchemaElement } from "hyparquet-writer";
import { wholeDigits } from "../../core/values/decimal.js";
import { quote } from "../../spec/words.js";
import { DAY_MS } from "../clock.js";
import { isOrdinaryMoment, type Moment, parseMoment, parseTime } from "./moments.js";
import { type Column, isFiniteText, type ValueKind } from "./rows.js";

/** The widest decimal that Parquet's readers agree on, and the widest that fits 64 bits. */
const [MOST_DIGITS, INT64_DIGITS] = [38, 18];

export interface Encoding {
  element: Omit<SchemaElement, "name">;
  encode(text: string): unknown;
}

const micros = (moment: Moment | null) => moment && BigInt(moment.ms) * 1000n + BigInt(moment.micros);

const timestamp = (isAdjustedToUTC: boolean): Encoding => ({
  element: { type: "INT64", logical_type: { type: "TIMESTAMP", unit: "MICROS", isAdjustedToUTC } },
  encode: (text) => micros(parseMoment(text)),
});

const TEXT: Encoding = {
  element: { type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } },
  encode: (text) => text,
};

const ENCODINGS: Record<Exclude<ValueKind, "decimal">, Encoding> = {
  text: TEXT,
  money: TEXT,
  // No logical type: the library writes its width in a form that makes Arrow refuse the whole file.
  int16: { element: { type: "INT32", converted_type: "INT_16" }, encode: Number },
  int32: { element: { type: "INT32" }, encode: Number },
  int64: { element: { type: "INT64" }, encode: BigInt },
  float32: { element: { type: "FLOAT" }, encode: Number },
  float64: { element: { type: "DOUBLE" }, encode: Number },
  boolean: { element: { type: "BOOLEAN" }, encode: (text) => text === "t" },
  date: {
    element: { type: "INT32", converted_type: "DATE", logical_type: { type: "DATE" } },
    encode: (text) => Date.parse(text) / DAY_MS,
  },
  time: {
    element: { type: "INT64", logical_type: { type: "TIME", unit: "MICROS", isAdjustedToUTC: false } },
    encode: (text) => micros(parseTime(text)),
  },
  timestamp: timestamp(false),
  timestamptz: timestamp(true),
  uuid: {
    element: { type: "FIXED_LEN_BYTE_ARRAY", type_length: 16, logical_type: { type: "UUID" } },
    encode: (text) => text,
  },
  // No converted type: the library would then want parsed values, whose numbers are floats.
  json: { element: { type: "BYTE_ARRAY", logical_type: { type: "JSON" } }, encode: (text) => Buffer.from(text) },
};

function decimal(precision: number, scale: number): Encoding {
  return {
    element: {
      ...(precision <= INT64_DIGITS ? { type: "INT64" } : { type: "FIXED_LEN_BYTE_ARRAY", type_length: 16 }),
      converted_type: "DECIMAL",
      logical_type: { type: "DECIMAL", precision, scale },
      precision,
      scale,
    },
    encode(text) {
      const [whole, fraction = ""] = text.split(".");
      return BigInt(whole + fraction.padEnd(scale, "0"));
    },
  };
}

/** The kinds of which Postgres has values that Parquet has not. */
const FITS: Partial<Record<ValueKind, (text: string) => boolean>> = {
  decimal: isFiniteText,
  date: isOrdinaryMoment,
  time: (text) => parseTime(text) !== null,
  timestamp: isOrdinaryMoment,
  timestamptz: isOrdinaryMoment,
};

/** Finds the Parquet type that holds all of a column's values exactly. */
export class ColumnSurvey {
  private readonly fits;
  private misfit: string | undefined;
  private wholeDigits = 0;
  private scale = 0;

  constructor(readonly column: Column) {
    this.fits = FITS[column.kind];
  }

  /** False if the type is certain without a look at the values. */
  get isNeeded(): boolean {
    return this.fits !== undefined;
  }

  see(text: string | null): void {
    if (text === null || !this.fits) return;
    if (!this.fits(text)) this.misfit ??= text;
    else if (this.column.kind === "decimal") {
      const point = text.indexOf(".");
      this.wholeDigits = Math.max(this.wholeDigits, wholeDigits(text));
      if (point >= 0) this.scale = Math.max(this.scale, text.length - point - 1);
    }
  }

  choose(warnings: string[]): Encoding {
    const { name, kind, digits } = this.column;
    const asText = (what: string) => {
      warnings.push(`Column ${quote(name)} is written as text, since Parquet's type for it cannot hold ${what}.`);
      return TEXT;
    };
    if (this.misfit !== undefined) return asText(quote(this.misfit));
    if (kind !== "decimal") return ENCODINGS[kind];
    if (digits && digits.precision <= MOST_DIGITS && digits.scale >= 0 && digits.scale <= digits.precision)
      return decimal(digits.precision, digits.scale);
    const needed = this.wholeDigits + this.scale;
    return needed <= MOST_DIGITS ? decimal(MOST_DIGITS, this.scale) : asText(`${needed} digits`);
  }
}
