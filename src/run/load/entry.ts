import type { Session } from "../../postgres/database.js";
import { displayName } from "../../postgres/table-name.js";
import { type FileReport, noRows } from "../../spec/report.js";
import type { Table } from "../../spec/table.js";
import type { Arrival } from "../arrival.js";
import type { Job } from "../job.js";
import type { Succession } from "./again/succession.js";
import type { Intake } from "./intake.js";
import type { Landing } from "./landing.js";

/** A file that a run is to load. */
export interface Input {
  name: string;
  /** Called once. */
  arrive(): Promise<Arrival>;
  /** It was found in the pipeline's source, and not named. */
  isFound?: boolean;
  /** For a file that is taken up again: its place in time. */
  place?: number;
  /** The waiting attempt that it follows. If another run has dealt with that meanwhile, it is skipped. */
  resumes?: number;
  /** For a replay: how it stood to the load before it. */
  succession?: Succession;
  /** For a document that is in its table: its rows there make way for these. */
  replacesItself?: boolean;
  reader?: Reader;
}

/** How an input that is no table becomes rows, in place of opening and planning it. */
export interface Reader {
  /** Null when it is skipped. */
  open(session: Session, entry: Entry): Promise<Table | null>;
  takeIn(landing: Landing, intake: Intake): Promise<void>;
  /** When its transaction has been rolled back, and before its questions are asked. */
  refused(intakes: Intake[]): void;
  /** Once its rows have committed. */
  landed(intake: Intake): Promise<void>;
}

/** An input that has arrived, and what has become of it so far. */
export interface Entry extends Omit<Input, "arrive"> {
  /** Where routes lead to several tables, a file has an entry for each, and these share their arrival. */
  job: Job;
  arrival: Arrival;
  /** A hash of its content, and of how that is read and written. */
  signature: string;
  result: FileReport;
  /** The latest attempt at it, with the result that holds if that attempt turns out to have committed. */
  attempt?: { fileId: number; landed?: FileReport };
}

export function blankResult({ pipeline, table }: Job, file: string): FileReport {
  return {
    file,
    pipeline: pipeline.name,
    table: displayName(table),
    status: "failed",
    rows: noRows(),
    mapping: null,
    changes: [],
    heldFor: [],
  };
}
