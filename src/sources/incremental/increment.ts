import { SluiceError } from "../../spec/errors.js";
import type { CursorSettings } from "../../spec/source-cursor.js";
import { spanSeconds } from "../../spec/span.js";
import { count, quote } from "../../spec/words.js";
import type { Watermark, Window } from "../source.js";
import { type Cursor, compareCursors, lowered, readCursor } from "./cursor.js";
import { hashInto, MetRecords, SeenRecords } from "./hashes.js";

interface IncrementSettings extends CursorSettings {
  /** The column or field, for messages. */
  cursor: string;
  /** Where the source knows it beforehand. Else the first value tells. */
  kind?: Cursor["kind"];
  /** A value that records which are still to come may have. The next run starts no later than this. */
  unsettledFrom?: string | undefined;
  /** A record that is taken again would be in the table twice. */
  isAppend?: boolean | undefined;
  /** No record can be known again by its text, since the source has lost a column or changed one's type. */
  isReshaped?: boolean;
}

/** Gives a record's text without the fields that the source has gained since the run before. */
export type AsBefore = (record: string) => string;

const KINDS = { number: "a number", time: "a date or time" };

/**
 * One run's reading of a source with a cursor. Ask the source for all from `from` on, that value included, and put
 * every record that comes through `isNew`, in any order.
 */
export class Increment {
  private readonly lowest: Cursor | null;
  private readonly below: Cursor | null;
  private readonly unsettled: Cursor | null;
  private readonly isBackfill: boolean;
  private readonly seen: SeenRecords | null;
  /** Null when the run gives no watermark. */
  private readonly met: MetRecords | null;
  private readonly hash = new Int32Array(2);
  private readonly highestBefore: number;
  private highest: Cursor | null;
  private kind: Cursor["kind"] | undefined;
  private latest: Cursor | null = null;
  /** Roughly where the next run starts, as far as is known yet. */
  private floor = -Infinity;
  private withoutCursor = 0;
  /** Records in the stretch that the run before read, which are not among those that it saw. */
  private strangers = 0;

  constructor(
    { watermark, from, to, sample }: Window,
    private readonly settings: IncrementSettings,
  ) {
    this.kind = settings.kind;
    const given = (text: string | undefined, what: string) => (text ? this.read(text, what) : null);
    this.isBackfill = from !== undefined || to !== undefined;
    const before = this.isBackfill ? null : watermark;
    this.highest = given(before?.value, "the watermark");
    this.highestBefore = this.highest?.rough ?? -Infinity;
    this.lowest = this.isBackfill
      ? given(from, "--from")
      : (given(before?.since, "the watermark") ?? this.highest ?? given(settings.start?.toString(), "start"));
    this.below = given(to, "--to");
    this.unsettled = given(settings.unsettledFrom, "the source's clock");
    this.seen = before?.seen.length ? new SeenRecords(before.seen) : null;
    this.met = this.isBackfill || sample !== undefined ? null : new MetRecords();
    if (this.kind) this.lookBackIn(this.kind);
    if (this.lowest && this.below && compareCursors(this.lowest, this.below) >= 0)
      throw new SluiceError("usage", "--from is not below --to", { remedy: "A backfill ends just before --to." });
  }

  /** The lowest value to ask for, in the source's or the user's spelling. Null for all there is. */
  get from(): string | null {
    return this.lowest?.text ?? null;
  }

  /** In a backfill, the first value that is not wanted. */
  get to(): string | null {
    return this.below?.text ?? null;
  }

  /** Records with no cursor have no place in a backfill. Any other run should ask for all of them. */
  get wantsNulls(): boolean {
    return !this.isBackfill;
  }

  /** `record` is its whole text, with the cursor, and the same for as long as the record is. */
  isNew(cursor: string | null, record: string, asBefore?: AsBefore): boolean {
    if (cursor === null || cursor === "") return this.isNewAt(null, record, asBefore);
    return this.isNewAt(cursor === this.latest?.text ? this.latest : this.read(cursor, "the value"), record, asBefore);
  }

  /** For a column of a known type, in which what cannot be read is null, infinity or the like: it moves no watermark. */
  isNewOrUnplaced(cursor: string, record: string, asBefore?: AsBefore): boolean {
    return this.isNewAt(cursor === this.latest?.text ? this.latest : readCursor(cursor), record, asBefore);
  }

  private isNewAt(value: Cursor | null, record: string, asBefore: AsBefore | undefined): boolean {
    if (!value) {
      const isNew = !this.isBackfill && this.meet(record, Infinity, true, asBefore);
      if (isNew) this.withoutCursor++;
      return isNew;
    }
    this.latest = value;
    if (this.lowest && compareCursors(value, this.lowest) < 0) return false;
    if (this.below && compareCursors(value, this.below) >= 0) return false;
    if (!this.highest || compareCursors(value, this.highest) > 0) this.highest = value;
    return this.meet(record, value.rough, value.rough <= this.highestBefore, asBefore);
  }

  /**
   * After the last record. It holds only what this run met, so that a record which changes and changes back is new
   * both times. Its value is empty while no record has had a cursor.
   */
  watermark(): Watermark | null {
    const since = this.nextStart();
    const seen = this.met?.pack(since?.rough ?? -Infinity);
    if (!seen || (!this.highest && !this.seen && seen.length === 0)) return null;
    return { value: this.highest?.text ?? "", ...(since && { since: since.text }), seen };
  }

  /** After the last record. Gives warnings, and throws if old records cannot be told from new ones. */
  finish(): string[] {
    const { strangers, withoutCursor, seen, settings } = this;
    const [warnings, gone] = [[] as string[], seen?.left ?? 0];
    if (settings.isAppend && settings.isReshaped && strangers > gone)
      throw new SluiceError(
        "conflict",
        `its columns have changed, so the ${count(strangers - gone, "late record")} up to the watermark cannot be told from those that are loaded`,
        {
          place: `the cursor ${quote(settings.cursor)}`,
          remedy:
            "Give the target a key, empty the table to read all anew, or leave them out with a later --watermark.",
        },
      );
    if (settings.isAppend && strangers > 0 && gone > 0)
      warnings.push(
        settings.isReshaped
          ? `Its columns have changed, so ${count(strangers, "record")} up to the watermark could not be compared, and counted as loaded.`
          : `Up to ${count(Math.min(strangers, gone), "record")} changed after being loaded, which an append adds again. To update rows instead, give the target a key.`,
      );
    if (withoutCursor > 0)
      warnings.push(
        `The cursor ${quote(settings.cursor)} has no usable value in ${count(withoutCursor, "new record")}. ` +
          "Such a record is taken whenever the source gives it and it is new or changed.",
      );
    return warnings;
  }

  private meet(record: string, place: number, mayBeSeen: boolean, asBefore: AsBefore | undefined): boolean {
    const { met, seen, hash } = this;
    if (met?.isFull) {
      this.floor = this.nextStart()?.rough ?? -Infinity;
      met.keepFrom(this.floor);
    }
    const isKept = met !== null && place >= this.floor;
    const isLookedUp = seen !== null && mayBeSeen;
    if (isKept || isLookedUp) hashInto(hash, record);
    if (isKept) met.add(hash, place);
    if (!isLookedUp) return true;
    if (seen.take(hash)) return false;
    // With a key, it does no harm to take it again, and its new fields are filled.
    if (!this.settings.isAppend) return true;
    if (asBefore) {
      hashInto(hash, asBefore(record));
      if (seen.take(hash)) return false;
    }
    this.strangers++;
    return !this.settings.isReshaped;
  }

  private nextStart(): Cursor | null {
    const { highest, lowest, unsettled } = this;
    if (!highest) return lowest;
    const start = this.lookedBack(unsettled && compareCursors(unsettled, highest) < 0 ? unsettled : highest);
    return lowest && compareCursors(lowest, start) > 0 ? lowest : start;
  }

  private lookedBack(value: Cursor): Cursor {
    const amount = this.lookBackIn(value.kind);
    return amount === 0 ? value : lowered(value, amount);
  }

  private lookBackIn(kind: Cursor["kind"]): number {
    const { lookBack } = this.settings;
    if (!lookBack) return 0;
    const amount = typeof lookBack === "number" ? lookBack : spanSeconds(lookBack);
    if (amount !== null && (typeof lookBack === "number") === (kind === "number")) return amount;
    throw this.refuse(
      `it is ${KINDS[kind]}, which lookBack: ${lookBack} cannot be taken from`,
      kind === "number" ? "Give lookBack as a number, in the cursor's own unit." : "Give it a unit, as in 10m.",
    );
  }

  private read(text: string, what: string): Cursor {
    const value = readCursor(text);
    if (!value) {
      throw this.refuse(
        `${what} ${quote(text)} is no number, and no date or time such as 2024-03-01T08:30:00Z`,
        "Only those can be put in order. Correct it, or name another cursor.",
      );
    }
    this.kind ??= value.kind;
    if (value.kind === this.kind) return value;
    throw this.refuse(
      `${what} ${quote(text)} is ${KINDS[value.kind]}, where ${KINDS[this.kind]} is expected`,
      "The cursor, its watermark, start, --from and --to must all be of one kind.",
    );
  }

  private refuse(problem: string, remedy: string): SluiceError {
    return new SluiceError("pipeline", problem, { place: `the cursor ${quote(this.settings.cursor)}`, remedy });
  }
}
