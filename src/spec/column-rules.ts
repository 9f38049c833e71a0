import { z } from "zod";
import { classifySchema } from "./classify.js";
import { lookupSchema } from "./lookup.js";
import { columnQualityShape, limitsShape } from "./rule.js";
import { COLUMN_TYPES } from "./types.js";

export const columnRulesSchema = z
  .strictObject({
    type: z.enum(COLUMN_TYPES),
    description: z.string().describe("what belongs in the column; it guides the mapping"),
    ...limitsShape,
    ...columnQualityShape,
    classify: classifySchema.describe("fills the column with a label for the text of others"),
    lookup: lookupSchema.describe("fills the column from another table, by a key that the file has"),
    pii: z.boolean().describe("its values reach a model only as stand-ins"),
  })
  .partial();

export type ColumnRules = z.infer<typeof columnRulesSchema>;
