import type { Inquiry } from "../../core/settle/inquiry.js";
import type { Method } from "../../spec/mode.js";
import type { Question } from "../../spec/question.js";
import type { FileReport, Written } from "../../spec/report.js";
import type { Table } from "../../spec/table.js";
import { count } from "../../spec/words.js";
import type { StoredFile } from "../../store/files.js";
import type { Layout } from "../../store/layouts.js";
import type { StoredMapping } from "../../store/mappings.js";
import type { Checked } from "../../store/profiles.js";
import type { Job } from "../job.js";
import type { Succession } from "./again/succession.js";
import type { Entry } from "./entry.js";
import type { Pass } from "./stream-rows.js";

export interface Setback {
  status: "failed" | "waiting";
  message: string;
}

/** A file within a transaction. It is filled in as the file gets further, so that it is true also after an error. */
export interface Intake {
  entry: Entry;
  file: StoredFile;
  input: Table;
  /** Of the bytes that `input` reads. */
  path: string;
  layout: Layout;
  others: Layout[];
  /** Those that the whole file waits on. */
  questions: Question[];
  inquiry?: Inquiry;
  succession?: Succession;
  mapping?: StoredMapping;
  /** Absent when no row was read: the file has none, or waits. */
  pass?: Pass;
  /** Present while its rows are in the stage. */
  staged?: { method: Method; columns: string[]; refusedOnce: boolean };
  /** Present once they are in the table. */
  write?: { id: number; written: Written };
  /** The rows of an earlier copy that it took the place of. */
  replaced?: number;
  /** Its profile, and how that differs from its source's history. */
  checked?: Checked;
  /** Why it cannot land. */
  setback?: Setback;
}

export const isGood = ({ setback }: Intake) => setback === undefined;

export const hasLanded = ({ status }: FileReport) => status === "success" || status === "partial";

export function checkGate({ read, held, holding }: Pass, { pipeline, document }: Job): Setback | undefined {
  if (document && held > 0)
    return { status: "failed", message: "The table refuses part of it, and a document loads whole or not at all." };
  const { maxHeld } = pipeline.gate;
  // By division: 0.07 * 100 is a little over 7, and 0.29 * 100 a little under 29.
  const tooMany = (rows: number) => rows > 0 && rows / read > maxHeld;
  if (!tooMany(held)) return undefined;
  const failed = tooMany(holding.broken);
  const share = `${(failed ? holding.broken : held).toLocaleString("en-US")} of its ${count(read, "row")}`;
  const limit = `more than the ${Number((maxHeld * 100).toFixed(4))}% that may be held`;
  const message = failed
    ? `${share} cannot be loaded, ${limit}, so none was. Correct the file, or raise the limit with --max-held.`
    : `${share} are held, ${limit}, so the file waits for answers.`;
  return { status: failed ? "failed" : "waiting", message };
}
