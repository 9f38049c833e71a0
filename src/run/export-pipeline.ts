import { existsSync } from "node:fs";
import { withAnswers } from "../core/settle/answers.js";
import { displayName, resolveTable } from "../postgres/table-name.js";
import { SluiceError } from "../spec/errors.js";
import { isPipelinePath } from "../spec/pipeline-path.js";
import { quote } from "../spec/words.js";
import { listLayouts, readMemory } from "../store/layouts.js";
import { latestVersion } from "../store/pipelines.js";
import { type Context, now } from "./context.js";
import { takesTables } from "./documents/type-tables.js";
import { readPipelineFile } from "./pipeline-file.js";
import { type AnnotatedMapping, pipelineYaml, withMappings, writePipelineFile } from "./pipeline-yaml.js";
import { pinnedMapping } from "./plan/precedent.js";
import { exportRules, withRules } from "./quality/learnt-rules.js";
import { resolveTarget } from "./resolve-target.js";

export interface ExportedPipeline {
  /** The pipeline file's text, and where it was written. */
  pipeline: string;
  path: string | null;
  mappings: number;
  /** The learnt rules that were added. */
  rules: number;
}

/** Writes what a pipeline has learnt into its file. Given a name in place of a file, it only gives the text. */
export async function exportPipeline(context: Context, nameOrPath: string): Promise<ExportedPipeline> {
  const database = await context.database();
  const written =
    isPipelinePath(nameOrPath) || existsSync(nameOrPath) ? await readPipelineFile(nameOrPath, context.env) : null;
  const found = await latestVersion(
    database,
    written?.name ?? nameOrPath,
    written ? await resolveTable(database, written.target.table) : null,
  );
  const { text: before = "", rules = 0 } = written ? await exportRules(context, database, nameOrPath) : {};
  if (!found && rules > 0) return { pipeline: before, path: nameOrPath, mappings: 0, rules };
  if (!found)
    throw new SluiceError("usage", `no pipeline ${quote(written?.name ?? nameOrPath)} has run here`, {
      remedy: "See the names with: sluice runs",
    });

  const pipeline = written ?? found.pipeline;
  const { columns } = await resolveTarget(database, found.table, pipeline.target.columns);
  // The mappings of a type's table are made from its fields.
  const isForDocuments = pipeline.documents && !takesTables(pipeline);
  const layouts = isForDocuments ? [] : (await listLayouts(database, found.id)).sort((a, b) => a.number - b.number);
  const mappings: AnnotatedMapping[] = [];
  const used = new Set();
  for (const { mapping, number, sourceId, columns: header, basis } of layouts) {
    const pinned = pinnedMapping(pipeline, header, now());
    // The file's own mapping may have been edited since it last ran, and then stays as it is.
    const unchanged = JSON.stringify(pipeline.mappings) === JSON.stringify(found.pipeline.mappings);
    if (!mapping || !basis || (pinned && !unchanged)) continue;
    used.add(pinned);
    mappings.push({
      mapping: withAnswers(mapping, columns, await readMemory(database, sourceId)),
      title: `Layout ${number}`,
    });
  }
  mappings.unshift(
    ...pipeline.mappings
      .filter((mapping) => !used.has(mapping))
      .map((mapping) => ({ mapping, title: "As it was written" })),
  );

  if (!written) {
    const target = { ...pipeline.target, table: displayName(found.table) };
    const { text, rules } = await withRules(database, found, pipelineYaml({ ...pipeline, target }, mappings, null));
    return { pipeline: text, path: null, mappings: mappings.length, rules };
  }
  const text = withMappings(before, mappings);
  await writePipelineFile(nameOrPath, text);
  return { pipeline: text, path: nameOrPath, mappings: mappings.length, rules };
}
