import { z } from "zod";
import { NAMED_FORMATS } from "./types.js";

const count = z.number().int().min(0);

/** Each one overrides a detection. They are flags of the same names, and `source.read` in a pipeline file. */
export const readOptionsSchema = z
  .strictObject({
    format: z.enum(NAMED_FORMATS).describe("csv stands for all delimited text"),
    encoding: z.string().min(1).describe("such as utf-8, utf-16le, windows-1252 or shift_jis"),
    delimiter: z.string().min(1),
    quote: z.string().max(1).describe("empty when cells are never quoted"),
    escape: z.string().length(1).describe("what comes before a quote inside a quoted cell"),
    comment: z.string().describe("what a comment line starts with; empty when there are none"),
    widths: z.array(count.min(1)).min(1).describe("the columns of fixed-width text, in characters"),
    skip: count.describe("lines above the header"),
    headerRows: count.describe("rows that the header takes; 0 when there is none"),
    keepAll: z.boolean().describe("take every line below the header for a row: no totals, notes or continuations"),
    sheet: z.string().min(1).describe("a workbook's sheet, or a page's table, by name or number from 1"),
    member: z.string().min(1).describe("the file to read from a zip archive"),
    records: z.string().min(1).describe("the path to the records in JSON or XML, with dots"),
    whole: z.array(z.string().min(1)).min(1).describe("nested objects to keep as one JSON cell each, by their paths"),
  })
  .partial();

export type ReadOptions = z.infer<typeof readOptionsSchema>;
