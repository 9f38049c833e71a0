// Parts that the shapes share. Those that the library has too are typed by its interfaces, so the two cannot differ.

import { z } from "zod";
import type { Cost, RowCounts } from "../report.js";
import { STAGES } from "../types.js";

export const text = z.string();
export const texts = z.array(text);
export const number = z.number();
export const moment = z.string().describe("ISO 8601, in UTC");
export const stage = z.enum(STAGES);
/** Postgres cannot hold a NUL in a name. */
export const nameSchema = z
  .string()
  .min(1)
  .max(255)
  .regex(/^\P{Cc}+$/u, "may not hold control characters");

export const pageOf = <Item extends z.ZodType>(item: Item) =>
  z.object({
    items: z.array(item),
    next: text.nullable().describe("pass it as `after` for the next page; null on the last"),
    total: number,
  });

export const errorSchema = z.object({ error: z.object({ code: text, message: text }) });
export const sessionSchema = z.object({ name: text.describe("recorded with each answer") });

export const rows = z.object({
  ...{ read: number, loaded: number, held: number },
  ...{ filtered: number, duplicate: number, blocked: number },
}) satisfies z.ZodType<RowCounts>;

export const cost = z.object({
  calls: number,
  inputTokens: number,
  outputTokens: number,
  usd: number.nullable().describe("null when a price is unknown"),
}) satisfies z.ZodType<Cost>;

export const heldFor = z.array(z.object({ column: text.nullable(), example: text, line: number, rows: number }));

export interface Page<Item> {
  items: Item[];
  next: string | null;
  total: number;
}

export type ApiError = z.infer<typeof errorSchema>;
