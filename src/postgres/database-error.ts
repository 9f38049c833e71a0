import pg from "pg";
import { codeOf, messageOf, SluiceError } from "../spec/errors.js";

const CHECK_URL = "Check DATABASE_URL, or unset it to use the embedded database.";
const AGAIN = "Run the same command again; nothing is loaded twice.";

/** By SQLSTATE, or by its first two characters. */
const REMEDIES: Record<string, string> = {
  "28": "Check the user and password in DATABASE_URL.",
  "3D": "Create that database, or correct DATABASE_URL.",
  "42501": "Grant that right to the user in DATABASE_URL.",
  "25006": "Point DATABASE_URL at a server that takes writes.",
  "53100": "Free some space on the database's disk, and run the same command again.",
  "0A": "Change the table yourself, and run the same command again.",
  "22": "Correct the value or the table, and load again.",
  "23": "Correct the rows or the table, and load again.",
};
const TRANSIENT = /^(?:08|40|53[23]|55P03|57P)/;

/** The classes of SQLSTATE that say nothing about a row. A trigger may refuse one with any other code. */
export const NOT_ABOUT_ROWS = "^(08|0A|25|28|3D|3F|40|42|53|55|57|58|F0|HV|XX)";

export function refusesRows(error: unknown): boolean {
  const state = serverError(error)?.code;
  return state !== undefined && !new RegExp(NOT_ABOUT_ROWS).test(state);
}

/** What Postgres itself said, if the error is from Postgres. */
export function serverError(error: unknown): pg.DatabaseError | null {
  if (error instanceof pg.DatabaseError) return error;
  return error instanceof SluiceError ? serverError(error.cause) : null;
}

export function databaseError(cause: unknown, place: string, connecting = false): SluiceError {
  if (cause instanceof SluiceError) return cause;
  const state = serverError(cause)?.code;
  if (state === undefined) {
    const problem = `${connecting ? "the database cannot be reached" : "the connection was lost"} (${codeOf(cause) ?? messageOf(cause)})`;
    return new SluiceError("database", problem, {
      place,
      remedy: connecting ? CHECK_URL : AGAIN,
      retryable: true,
      cause,
    });
  }
  const retryable = TRANSIENT.test(state);
  const remedy =
    REMEDIES[state] ?? REMEDIES[state.slice(0, 2)] ?? (retryable ? AGAIN : "Nothing was changed by this statement.");
  return new SluiceError(state === "53100" ? "storage" : "database", messageOf(cause), {
    place,
    remedy,
    retryable,
    cause,
  });
}
