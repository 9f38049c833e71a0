import { SluiceError } from "../../spec/errors.js";
import type { RestSettings } from "../../spec/source-http.js";
import { quote } from "../../spec/words.js";
import { type Cursor, lowered, plainCursor, readCursor } from "../incremental/cursor.js";
import { Increment } from "../incremental/increment.js";
import type { Watermark, Window } from "../source.js";
import type { Page, Params } from "./endpoint.js";
import { JsonText } from "./json-text.js";
import { type Progress, withOnlyKeys } from "./known-keys.js";
import { describeKeys } from "./read-page.js";

const MINUTE = 60;
/** One day for a parameter that is exclusive, and one for a zone that is not the record's. */
const TWO_DAYS = 2 * 86_400;
const TIME_NAME = /updat|modif|chang|creat|time|date|[_.]at$|(^|[_.])ts$/i;

/**
 * An incremental run. It asks for a little more than it wants, since a parameter may be exclusive or coarser than the
 * cursor, and keeps of that what is new.
 */
export class CursorFilter {
  private increment: Increment;
  private startedAt: number | undefined;
  private first: JsonText | undefined;
  private hasField = false;

  constructor(
    private readonly settings: RestSettings & { cursor: string; isAppend?: boolean },
    private readonly window: Window,
    private readonly place: string,
  ) {
    this.increment = new Increment(window, settings);
  }

  params(): Params {
    const { fromParam, toParam } = this.settings;
    const [from, to] = [this.increment.from, this.increment.to].map((text) => (text ? readCursor(text) : null));
    const lowest = fromParam && from && this.widened(from, 1);
    const highest = toParam && to && this.widened(to, -1);
    return { ...(lowest && { [fromParam]: lowest }), ...(highest && { [toParam]: highest }) };
  }

  keepNew(records: JsonText[], { askedAt }: Page): JsonText[] {
    const { cursor } = this.settings;
    this.startedAt ??= askedAt;
    const values = records.map((record) => record.at(cursor));
    if (!this.first && records[0]) {
      this.first = records[0];
      // A record may change after its page was read, and to a lower value than one on a later page has.
      const unsettledFrom = clockAs(values.find((value) => value?.scalar)?.scalar, cursor, this.startedAt);
      this.increment = new Increment(this.window, { ...this.settings, unsettledFrom });
    }
    this.hasField ||= values.some((value) => value && !value.isObject && !value.isArray);
    const keys = (this.window.watermark as Progress | null)?.keys;
    const asBefore = (text: string) => withOnlyKeys(new JsonText(text), keys).canonical;
    return records.filter((record, n) => this.increment.isNew(values[n]?.scalar ?? null, record.canonical, asBefore));
  }

  /** After the last page. Gives warnings. */
  finish(): string[] {
    if (!this.first || this.hasField) return this.increment.finish();
    const problem = `no record has a value at ${quote(this.settings.cursor)}: the first has ${describeKeys(this.first)}`;
    throw new SluiceError("pipeline", problem, { place: this.place, remedy: "Correct cursor." });
  }

  watermark(): Watermark | null {
    return this.increment.watermark();
  }

  /** One step down (1) or up (-1), spelled for the parameter. */
  private widened(cursor: Cursor, direction: 1 | -1): JsonText | undefined {
    const { timeFormat } = this.settings;
    if (cursor.kind === "number") {
      if (timeFormat) {
        const problem = `timeFormat is for a cursor that is a date or time, and ${quote(cursor.text)} is a number`;
        throw new SluiceError("pipeline", problem, { place: this.place, remedy: "Leave it out." });
      }
      const next = lowered(cursor, direction);
      // Few APIs take a negative id.
      return next.rough < 0 && cursor.rough >= 0 ? undefined : new JsonText(next.text);
    }
    const isByDay = timeFormat === "date" || cursor.text.length === 10;
    const next = lowered(cursor, direction * (isByDay ? TWO_DAYS : MINUTE));
    if (timeFormat === "unix" || timeFormat === "unix-ms") {
      return new JsonText(String(Math.floor(next.rough) * (timeFormat === "unix" ? 1 : 1000)));
    }
    const utc = plainCursor(next);
    const [day, clock] = [utc.slice(0, 10), utc.slice(11, 19) || "00:00:00"];
    return new JsonText(JSON.stringify(timeFormat === "date" ? day : timeFormat ? `${day}T${clock}Z` : next.text));
  }
}

/** A moment as a value of this cursor, if the cursor is a time: written out, or in seconds or milliseconds since 1970. */
function clockAs(example: string | undefined, field: string, milliseconds: number): string | undefined {
  const cursor = example === undefined ? null : readCursor(example);
  const seconds = Math.floor(milliseconds / 1000) - 1;
  // The next run may send this back, so it is spelled as the records spell a time.
  if (cursor?.kind === "time") return lowered(cursor, Math.floor(cursor.rough) - seconds).text;
  if (!cursor || !TIME_NAME.test(field)) return undefined;
  const digits = cursor.text.split(".")[0]?.length;
  return digits === 10 ? String(seconds) : digits === 13 ? String(seconds * 1000) : undefined;
}
