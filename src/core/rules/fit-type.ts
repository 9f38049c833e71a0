import type { TargetColumn } from "../../spec/target.js";
import type { ColumnType } from "../../spec/types.js";
import { count } from "../../spec/words.js";
import { Misfit } from "../misfit.js";
import type { Convert } from "../steps/step.js";
import { Decimal, isPlainNumber, places, plainPoint, wholeDigits } from "../values/decimal.js";
import { isEndlessNumber, isEndlessTime } from "../values/endless.js";
import { hasTimeOfDay, parseMoment } from "../values/moment.js";
import { isJson, UUID } from "../values/words.js";

/** Passes a value only if Postgres will store it as it is. Left alone, Postgres would round, cut or guess. */
export function fitType(column: TargetColumn): Convert {
  switch (column.type) {
    case "text":
      return fitText;
    case "integer":
      return fitInteger(column);
    case "decimal":
      return fitDecimal(column);
    case "float":
      return fitFloat(column);
    case "boolean":
      return (text) =>
        text === "true" || text === "false" ? text : new Misfit("unknown", "is neither true nor false", text);
    case "uuid":
      return (text) =>
        UUID.test(text) || /^[\da-f]{32}$/i.test(text) ? text : new Misfit("spelling", "is not a UUID", text);
    case "json":
      return fitJson;
    default:
      return fitMoment(column);
  }
}

const ODD_CHARACTER = /[\0\ud800-\udfff]/;

function fitText(text: string): string | Misfit {
  if (!ODD_CHARACTER.test(text)) return text;
  if (text.includes("\0")) return new Misfit("rule", "has a NUL character, which Postgres cannot store", text);
  return text.isWellFormed() ? text : new Misfit("rule", "has half of a Unicode character", text);
}

function fitJson(text: string): string | Misfit {
  if (!isJson(text)) return new Misfit("spelling", "is not JSON", text);
  let storable: string | Misfit = fitText(text);
  if (text.includes("\\u")) {
    JSON.parse(text, (key, value) => {
      const inner = fitText(typeof value === "string" ? `${key} ${value}` : key);
      if (inner instanceof Misfit) storable = new Misfit("rule", inner.problem, text);
      return value;
    });
  }
  return storable;
}

const notANumber = (text: string) => new Misfit("spelling", "is not a number", text);

function fitInteger({ bits = 64, databaseType = "bigint" }: TargetColumn): Convert {
  const limit = 2n ** BigInt(bits - 1);
  const safeLength = String(limit).length - 1;
  return (text) => {
    const point = plainPoint(text);
    if (point < 0) return notANumber(text);
    if (point < text.length && places(text) > 0) return new Misfit("spelling", "is not a whole number", text);
    const whole = point === text.length ? text : text.slice(0, point);
    if (whole === "-0") return "0";
    if (whole.length <= safeLength || (BigInt(whole) >= -limit && BigInt(whole) < limit)) return whole;
    return new Misfit("spelling", `is too large for ${databaseType}`, text);
  };
}

/** Postgres's own limits for a numeric with none stated. */
const MOST_WHOLE_DIGITS = 131_072;
const MOST_PLACES = 16_383;

function fitDecimal({ precision, scale = MOST_PLACES, databaseType = "numeric" }: TargetColumn): Convert {
  const mostWhole = precision === undefined ? MOST_WHOLE_DIGITS : precision - scale;
  return (text) => {
    const point = plainPoint(text);
    if (point < 0) return text === "NaN" || (isEndlessNumber(text) && !precision) ? text : notANumber(text);
    if (point <= mostWhole && text.length - point - 1 <= scale && scale >= 0) return text;
    if (scale < 0 ? !Decimal(text).round(scale).eq(text) : places(text) > scale) {
      return new Misfit("rule", `has more decimal places than ${databaseType} keeps`, text);
    }
    const tooLarge = mostWhole < 0 ? Decimal(text).abs().gte(`1e${mostWhole}`) : wholeDigits(text) > mostWhole;
    return tooLarge ? new Misfit("rule", `is too large for ${databaseType}`, text) : text;
  };
}

function fitFloat({ bits = 64, databaseType = "double precision" }: TargetColumn): Convert {
  const sureDigits = bits === 32 ? 6 : 15;
  return (text) => {
    if (!isPlainNumber(text)) return isEndlessNumber(text) ? text : notANumber(text);
    if (text.length <= sureDigits) return text;
    const stored = bits === 32 ? Math.fround(Number(text)) : Number(text);
    if (String(stored) === text) return text;
    // It fits if the float, printed to as many digits as were written, gives them back.
    const digits = Decimal(text).c.length;
    const survives =
      Number.isFinite(stored) &&
      digits <= 100 &&
      [stored.toPrecision(digits), String(stored)].some((printed) => Decimal(printed).eq(text));
    return survives ? text : new Misfit("rule", `has more digits than ${databaseType} keeps`, text);
  };
}

/** Every month of every year has these days. */
const SURE_DAY = String.raw`(?!0000)\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30))`;

/** Most timestamps fit at a glance, which costs far less than taking them apart. */
function plainTimestamp(type: ColumnType, scale: number): RegExp | null {
  if (type !== "timestamp" && type !== "timestamptz") return null;
  const fraction = scale > 0 ? String.raw`(?:\.\d{1,${scale}})?` : "";
  const offset = type === "timestamptz" ? String.raw`\+00(?::00)?` : "";
  return new RegExp(String.raw`^${SURE_DAY} (?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d${fraction}${offset}$`);
}

function fitMoment({ type, scale = 6 }: TargetColumn): Convert {
  const plain = plainTimestamp(type, scale);
  return (text) => {
    if (plain?.test(text)) return text;
    const moment = parseMoment(text);
    const misfit = (problem: string) => new Misfit("spelling", problem, text);
    if (!moment && type !== "time" && isEndlessTime(text)) return text;
    if (!moment || !(type === "time" ? moment.time : moment.date))
      return misfit(type === "time" ? "is not a time" : "is not a date");
    if (type === "date")
      return hasTimeOfDay(moment) ? misfit("has a time of day, which a date column would lose") : moment.date;
    if (type === "time" && moment.date) return misfit("has a date, which a time column would lose");
    if (type === "timestamptz" && !moment.offset) return misfit("names no time zone");
    if (type !== "timestamptz" && moment.offset) return misfit(`has a time zone, which a ${type} column would lose`);
    return moment.fraction.length > scale
      ? misfit(`is finer than the column's ${count(scale, "decimal place")} of a second`)
      : text;
  };
}
