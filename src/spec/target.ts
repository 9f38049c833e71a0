import type { ColumnType } from "./types.js";

export interface TableName {
  schema: string;
  name: string;
}

export interface Bound {
  /** In the column's plain spelling, or `today` or `now`. */
  value: string;
  exclusive?: boolean;
}

/** A column that rows are bound for, with all that the catalog and the pipeline say of it. */
export interface TargetColumn {
  name: string;
  type: ColumnType;
  /** Where an example file is the target: what that file calls the column. */
  header?: string;
  /** As Postgres prints it. Absent while the column does not exist. */
  databaseType?: string;
  description?: string;
  /** May not be null. */
  required?: boolean;
  /** The database fills it in when it is left out. */
  hasDefault?: boolean;
  /** The default, where it is a constant. */
  defaultValue?: string;
  /** Generated, labelled, or Sluice's own: no mapping may write it. */
  readOnly?: boolean;
  /** How the database makes its value, where it allows no other. */
  generated?: "expression" | "identity";
  /** A domain, array, address or the like: only Postgres can tell whether a text is one of its values. */
  opaque?: boolean;
  /** Numbered by a sequence. */
  identity?: boolean;
  /** A primary or unique key by itself. */
  unique?: boolean;
  /** This load tells rows apart by it. */
  isKey?: boolean;
  /** Of two rows with one key, the one with the higher value here wins. */
  isLatestBy?: boolean;
  /** Created from an empty source column, so its type is still open. */
  untyped?: boolean;
  /** The pipeline names its type, so no file may widen it. */
  typeIsDeclared?: boolean;
  pii?: boolean;
  minLength?: number;
  maxLength?: number;
  /** Of an integer or a float. */
  bits?: 16 | 32 | 64;
  /** Digits in all. */
  precision?: number;
  /** Digits after the point, of a decimal or of a time's seconds. */
  scale?: number;
  values?: string[];
  min?: Bound[];
  max?: Bound[];
  pattern?: string;
  /** Some of what the column holds now. */
  samples?: string[];
}

export interface Target {
  table: TableName;
  description?: string;
  columns: TargetColumn[];
  /** The primary key. */
  key: string[];
  /** CHECK constraints that are not among the columns' rules, as SQL. The database alone applies them. */
  checks: string[];
  exists: boolean;
  /** Sluice created it, or is about to. */
  own: boolean;
  /** Its columns follow the files: new ones are added, and types widened. */
  evolves: boolean;
}

/** Whether the table has a primary key whose values the rows bring, and the database does not make. */
export function hasGivenKey({ key, columns }: Target): boolean {
  const isGiven = (name: string) => columns.some((each) => each.name === name && !each.hasDefault && !each.identity);
  return key.length > 0 && key.every(isGiven);
}

/** A change that a file needs in a table that Sluice created. */
export interface TableChange {
  column: string;
  type: ColumnType;
  /** Absent when the column is new. */
  was?: ColumnType;
  /** For a new column from a database: its type there. */
  databaseType?: string;
  /** The database's type that the column has outgrown, where `type` alone does not show the change. */
  outgrown?: string;
}
