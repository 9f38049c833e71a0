import type { ModelSession } from "../../agents/models.js";
import type { StoredTemplate } from "../../spec/template.js";
import { readExamples } from "../../store/documents.js";
import { type PipelineVersion, savePipeline } from "../../store/pipelines.js";
import { readTemplates } from "../../store/templates.js";
import type { Job } from "../job.js";
import { type TypeTables, takesTables } from "./type-tables.js";

/** A type of document within a run. The job of its items is the branch of `job`. */
export interface TypeJob extends Pick<TypeTables, "type" | "basis" | "link"> {
  job: Job;
}

/** A pipeline's documents within a run. */
export interface DocumentJobs {
  trunk: Job;
  types: TypeJob[];
  /** Whether the trunk has a table of its own, for spreadsheets. */
  takesTables: boolean;
  /** The newest first. What is learnt from one document serves the next. */
  templates: StoredTemplate[];
  examples: { text: string; type: string }[];
  vision: ModelSession | null;
}

export async function openDocumentJobs(
  trunk: Job,
  checked: TypeTables[],
  vision: ModelSession | null,
): Promise<DocumentJobs> {
  const { run, models, pipeline } = trunk;
  const types: TypeJob[] = [];
  for (const { type, basis, link, head, items, warnings } of checked) {
    const open = async (given: PipelineVersion, part: "fields" | "items"): Promise<Job> => {
      const version = { ...given, document: { type: type.name, part, trunk: trunk.ids.versionId } };
      return { ...version, run, models, ids: await savePipeline(run.database, version) };
    };
    const job = await open(head, "fields");
    if (items) job.branches = [await open(items, "items")];
    run.warnings.push(...warnings);
    types.push({ type, basis, link, job });
  }
  return {
    trunk,
    types,
    takesTables: takesTables(pipeline),
    templates: await readTemplates(run.database, pipeline.name),
    examples: await readExamples(run.database, pipeline.name),
    vision,
  };
}
