import { z } from "zod";
import { MODES, type Mode } from "./types.js";

const column = z.string().min(1);

/** How rows go into their table. */
export const modeSettingsSchema = z
  .strictObject({
    mode: z.enum(MODES).describe("default: upsert if there is a key, and append if not"),
    key: z.array(column).min(1).describe("the columns that identify a row; default: the primary key"),
    latestBy: column.describe("of two rows with one key, the one with the higher value here wins"),
    history: z
      .strictObject({
        from: column.describe("default: valid_from"),
        to: column.describe("default: valid_to"),
        current: column.describe("default: is_current, if the table has it"),
        closeMissing: z.boolean().describe("each file is a full snapshot: close the keys that it lacks"),
      })
      .partial()
      .describe("for scd2"),
  })
  .partial();

export type ModeSettings = z.infer<typeof modeSettingsSchema>;

export const modeOf = ({ mode, key }: ModeSettings): Mode => mode ?? (key ? "upsert" : "append");

/** The columns that hold each version's validity. */
export interface History {
  from: string;
  to: string;
  current: string | null;
}

/** The settings, checked against a table. */
export interface Method {
  mode: Mode;
  /** Empty when rows are not told apart. */
  key: string[];
  latestBy: string | null;
  history: History | null;
  /** The input is all that there is, so keys that it lacks have vanished. */
  complete: boolean;
}
