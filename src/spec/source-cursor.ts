import { z } from "zod";
import { spanSeconds } from "./span.js";

const LOOK_BACK = "must be a time such as 10m, 2 hours or 3d, or a number for a cursor that is one";

/** The settings of every source with a cursor. */
export const cursorShape = {
  lookBack: z
    .union([z.number().min(0), z.string().refine((span) => spanSeconds(span) !== null, LOOK_BACK)], LOOK_BACK)
    .optional()
    .describe("how far below the watermark each run looks for late records: 10m, 2 hours, or a number"),
  start: z
    .union([z.int(), z.string().min(1)], "must be a date, a time or a whole number; put any other number in quotes")
    .optional()
    .describe("the lowest cursor value that the first run reads"),
};

export type CursorSettings = z.infer<z.ZodObject<typeof cursorShape>>;
