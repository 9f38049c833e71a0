import type { ColumnType } from "../../spec/types.js";

export const isNumeric = (type: ColumnType | null) => type === "integer" || type === "decimal" || type === "float";

export const isTemporal = (type: ColumnType | null) =>
  type === "date" || type === "time" || type === "timestamp" || type === "timestamptz";

/** True when a column of type `from` can become `to` with every stored value still meaning the same. */
export function widensTo(from: ColumnType, to: ColumnType): boolean {
  return (
    (from === "integer" && to === "decimal") ||
    (from === "date" && to === "timestamp") ||
    (from !== "text" && to === "text")
  );
}
