import type { TargetColumn } from "../../spec/target.js";

export type Limits = Pick<TargetColumn, "values" | "min" | "max" | "minLength" | "maxLength" | "required">;

/** Adds rules to those that the column has. */
export function narrow(column: TargetColumn, { values, min, max, minLength, maxLength, required }: Limits): void {
  if (values) column.values = column.values?.filter((value) => values.includes(value)) ?? values;
  if (min) column.min = [...(column.min ?? []), ...min];
  if (max) column.max = [...(column.max ?? []), ...max];
  if (minLength !== undefined) column.minLength = Math.max(minLength, column.minLength ?? 0);
  if (maxLength !== undefined) column.maxLength = Math.min(maxLength, column.maxLength ?? Infinity);
  if (required) column.required = true;
}
