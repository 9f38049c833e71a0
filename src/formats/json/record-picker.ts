import type { Fields, SourceRecord, Value } from "../records/value.js";
import { type JsonHandler, JsonScanner } from "./json-scanner.js";

/** Where the records are in each top-level value. */
export interface Selection {
  /** Keys joined with dots; empty for the top-level value itself. Arrays on the way are passed through. */
  path: string;
  /** What is a record there: each element of an array, each member of an object, or only the value itself. */
  spread: "elements" | "members" | "none";
}

/** What one pass saw around the records. */
export interface Surroundings {
  found: boolean;
  /** Dotted paths, with their first lines. */
  passedOver: Map<string, number>;
}

const MOST_PASSED_OVER = 1000;

interface Frame {
  path: string;
  isArray: boolean;
  holdsRecords: boolean;
}

/** Builds the selected records, and nothing of the envelope around them. */
export class RecordPicker implements JsonHandler {
  readonly scanner: JsonScanner;
  private records: SourceRecord[] = [];
  private readonly envelope: Frame[] = [];
  private readonly building: (Fields | Value[])[] = [];
  private record: SourceRecord = { value: null, line: 0 };
  private skipDepth = 0;
  private lastKey = "";

  constructor(
    name: string,
    private readonly selection: Selection,
    private readonly surroundings: Surroundings,
  ) {
    this.scanner = new JsonScanner(name, this);
  }

  /** The records that were completed since the last call. */
  take(): SourceRecord[] {
    const { records } = this;
    this.records = [];
    return records;
  }

  key(name: string): void {
    this.lastKey = name;
  }

  open(isArray: boolean): void {
    if (this.skipDepth > 0) {
      this.skipDepth++;
      return;
    }
    const container = isArray ? [] : new Map();
    if (this.building.length > 0) this.add(container);
    else if (this.isRecord(isArray)) this.begin(container);
    else return;
    this.building.push(container);
  }

  scalar(value: Value): void {
    if (this.building.length > 0) this.add(value);
    else if (this.skipDepth === 0 && this.isRecord(undefined)) {
      this.begin(value);
      this.finish();
    }
  }

  close(): void {
    if (this.skipDepth > 0) this.skipDepth--;
    else if (!this.building.pop()) this.envelope.pop();
    else if (this.building.length === 0) this.finish();
  }

  /** Places a value outside any record (`isArray` is undefined for a scalar), entering or skipping it if it is none. */
  private isRecord(isArray: boolean | undefined): boolean {
    const parent = this.envelope.at(-1);
    if (parent?.holdsRecords) return true;
    const { path: wanted, spread } = this.selection;
    const isMember = parent !== undefined && !parent.isArray;
    const path = isMember ? `${parent.path}${parent.path && "."}${this.lastKey}` : (parent?.path ?? "");
    if (path === wanted) {
      this.surroundings.found = true;
      if (isArray === undefined || spread !== (isArray ? "elements" : "members")) return true;
      this.envelope.push({ path, isArray, holdsRecords: true });
    } else if (isArray !== undefined && (!isMember || wanted.startsWith(`${path}.`))) {
      this.envelope.push({ path, isArray, holdsRecords: false });
    } else {
      const { passedOver } = this.surroundings;
      if (passedOver.size < MOST_PASSED_OVER && !passedOver.has(path)) passedOver.set(path, this.scanner.line);
      if (isArray !== undefined) this.skipDepth = 1;
    }
    return false;
  }

  private begin(value: Value): void {
    const parent = this.envelope.at(-1);
    const key = parent?.holdsRecords && !parent.isArray ? this.lastKey : undefined;
    this.record = { value, line: this.scanner.line, key, fault: undefined };
    this.scanner.startCapture();
  }

  private add(value: Value): void {
    const container = this.building[this.building.length - 1];
    if (Array.isArray(container)) container.push(value);
    else if (container?.has(this.lastKey))
      this.record.fault ??= { message: `the record has the key "${this.lastKey}" twice` };
    else container?.set(this.lastKey, value);
  }

  private finish(): void {
    const text = this.scanner.endCapture();
    if (this.record.fault) this.record.fault.text = text;
    this.records.push(this.record);
  }
}
