import { compileRules } from "../core/rules/compile-rules.js";
import type { Database } from "../postgres/database.js";
import { sortsRows } from "../spec/pipeline.js";
import { usesQuality } from "../spec/rule.js";
import { type PipelineVersion, readPipelineVersion, savePipeline } from "../store/pipelines.js";
import { withLearntRules } from "../store/rules.js";
import { type Context, now } from "./context.js";
import type { TypeTables } from "./documents/type-tables.js";
import type { Job } from "./job.js";
import { checkSettings, targetOf } from "./load/method.js";
import type { Sessions } from "./open-models.js";
import type { RunScope } from "./run-scope.js";

/** A pipeline for its main table, and one for each other table that its routes lead to. */
export type Versions = [trunk: PipelineVersion & { types?: TypeTables[] }, ...branches: PipelineVersion[]];

/** A wrong table, rule or route is the fault of the whole run, and is said once, before anything is recorded. */
export async function checkedVersions(
  context: Context,
  database: Database,
  stored: PipelineVersion,
): Promise<Versions> {
  const given = stored.document ? await readPipelineVersion(database, stored.document.trunk) : stored;
  const check = async (unchecked: PipelineVersion) => {
    const version = await withLearntRules(database, unchecked);
    const target = await targetOf(database, version);
    for (const column of target.columns) compileRules(column, { now: now() });
    await checkSettings(database, target, version.pipeline.target);
    if (version.branch) (await import("./classify/branches.js")).checkProtected(version, target);
    if (sortsRows(version)) (await import("./classify/branches.js")).checkLabels(version, target);
    return usesQuality(version)
      ? (await import("./quality/check-quality.js")).checkQuality(context, database, version, target)
      : version;
  };
  const types = given.pipeline.documents && (await import("./documents/type-tables.js")).checkedTypes(database, given);
  const versions: Versions = [{ ...(types && { types: await types }), ...(await check(given)) }];
  for (const branch of given.pipeline.routes
    ? await (await import("./classify/branches.js")).branchesOf(database, given)
    : [])
    versions.push(await check(branch));
  return versions;
}

export async function openJob(run: RunScope, versions: Versions, { models, vision }: Sessions): Promise<Job> {
  const [{ types, ...trunk }, ...others] = versions;
  const open = async (version: PipelineVersion) => ({
    ...version,
    run,
    ids: await savePipeline(run.database, version),
    models,
  });
  const job: Job = await open(trunk);
  for (const version of others) job.branches = [...(job.branches ?? []), await open(version)];
  if (!types) return job;
  const jobs = await (await import("./documents/document-jobs.js")).openDocumentJobs(job, types, vision);
  const { loadDocuments } = await import("./documents/load-documents.js");
  return { ...job, loadDocuments: (inputs) => loadDocuments(jobs, inputs) };
}
