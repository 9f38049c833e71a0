import { SluiceError } from "../../spec/errors.js";

/** A sheet ends at 16,384 columns and a Postgres table at 1,600. */
export const MAX_COLUMNS = 20_000;
export const MAX_CELL_CHARACTERS = 8_000_000;
export const MAX_ROW_CHARACTERS = 32_000_000;

const figure = (count: number): string => count.toLocaleString("en-US");

export function tooManyColumns(name: string, line: number): SluiceError {
  return new SluiceError("input", `the row has more than ${figure(MAX_COLUMNS)} columns, which is the limit`, {
    place: `${name}, line ${line}`,
    remedy: "Check that the file has line ends, or name its delimiter with --delimiter.",
  });
}

export function tooLong(what: "cell" | "row", name: string, line: number): SluiceError {
  const limit = figure(what === "cell" ? MAX_CELL_CHARACTERS : MAX_ROW_CHARACTERS);
  return new SluiceError("input", `a ${what} is longer than ${limit} characters, which is the limit`, {
    place: `${name}, line ${line}`,
    remedy: 'Look for an unclosed quote or missing line ends there. If cells are never quoted, pass --quote "".',
  });
}
