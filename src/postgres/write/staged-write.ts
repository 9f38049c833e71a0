import type { Method } from "../../spec/mode.js";
import type { Target, TargetColumn } from "../../spec/target.js";
import type { ForeignKey } from "../constraints.js";
import type { Stage } from "./stage.js";

export interface StagedFile {
  id: number;
  /** Its place in time among the table's files. */
  place: number;
  /** The table's columns that it fills. */
  columns: string[];
}

/** Staged rows, and how they are to go into their table. */
export interface StagedWrite {
  /** In `sluice.writes`. */
  id: number;
  stage: Stage;
  /** As it is now, within the transaction. */
  target: Target;
  method: Method;
  /** In order. Only a replace has several. */
  files: StagedFile[];
  /** The foreign keys that lead to the table. Read only where rows may be deleted. */
  referrers: ForeignKey[];
  /** When new versions begin and old ones end, as SQL. */
  moment: string;
}

export const columnsNamed = ({ columns }: Target, names: string[]): TargetColumn[] =>
  names.flatMap((name) => columns.filter((column) => column.name === name));
