import { basename } from "node:path";
import { extractDocument } from "../../agents/extract/agent.js";
import type { DocumentType, Reading } from "../../spec/document.js";
import { SluiceError } from "../../spec/errors.js";
import { Context, type ContextOptions, now } from "../context.js";
import { readDocument } from "../documents/read-document.js";
import type { ModelOptions } from "../open-models.js";
import { openLoneAgent } from "../study/lone-agent.js";

/** The extract agent alone, with no database, and so with no template: each document is the first of its layout. */
export async function extractFile(
  path: string,
  type: DocumentType,
  options: ContextOptions,
  models: ModelOptions,
): Promise<{ reading: Reading; by: string; notes: string[] }> {
  const name = basename(path);
  const read = await readDocument({ path, name });
  if (read.kind === "table")
    throw new SluiceError("input", "it reads as a table", { place: name, remedy: "Use it in a pipeline case." });
  const { session } = await openLoneAgent(new Context(options), models);
  return extractDocument({ text: read.text, type, templates: [], spelling: {}, now: now() }, session);
}
