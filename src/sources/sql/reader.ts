import { type CopyColumn, kindOfType } from "../../spec/copy-file.js";
import type { SluiceError } from "../../spec/errors.js";

/** One connection to a source. It only reads, and all of it from one snapshot. */
export interface Reader {
  /** Connects, and gives the columns of the table or query. */
  open(): Promise<Opened>;
  /** COPY text in UTF-8, in pieces of any size. It ends only once the server has said that all was sent. */
  rows(selection: Selection): AsyncIterable<Buffer>;
  /** Ends the connection at once, and may be called at any time. */
  close(): void;
  /** Null for an error that is not from the server. */
  explain(error: unknown): Pick<SluiceError, "problem" | "remedy" | "retryable"> | null;
}

export interface Opened {
  columns: CopyColumn[];
  /**
   * The earliest time that a row which is not yet to be seen may have been stamped with, to the second: on the clock
   * of UTC, and on the server's own.
   */
  unsettled: { utc: string; local: string };
  /** Whether `unsettled` takes in the transactions of other users. */
  seesTransactions: boolean;
}

/** It may take in more than is wanted, since each row's cursor is judged again. */
export interface Selection {
  cursor?: {
    column: CopyColumn;
    /** Nothing but a plain number, or a time on the clock of UTC. */
    from: string | null;
    to: string | null;
    withNulls: boolean;
  };
  /** By the cursor, so that of two rows with one key the later comes last. */
  isOrdered: boolean;
  limit: number | undefined;
}

export const REMEDIES = {
  login: "Check the user and password in source.sql.url.",
  database: "Check the database's name in source.sql.url.",
  table: "Check the name, and write it as SCHEMA.TABLE if it is in another schema.",
  rights: "Grant SELECT on it to the user in source.sql.url.",
  query: "Correct source.sql.query. It must be one SELECT, which changes nothing.",
  time: "Raise the server's time limit for this user, or read less at a time with --from and --to.",
  again: "Nothing was loaded. Run it again.",
  other: "Nothing was loaded. Check that the table or query can be read with this user.",
};

export const holdsNumbers = ({ type }: CopyColumn) => kindOfType(type) === "integer" || kindOfType(type) === "decimal";
