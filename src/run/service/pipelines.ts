import { displayName, qualified } from "../../postgres/table-name.js";
import { describeSource } from "../../sources/open-source.js";
import type { ApiPipeline, Page } from "../../spec/api.js";
import { modeOf } from "../../spec/mode.js";
import type { Quality } from "../../spec/monitor.js";
import { NotFound } from "../../spec/not-found.js";
import { remoteKindOf, writtenPipelineSchema } from "../../spec/pipeline.js";
import type { TableName } from "../../spec/target.js";
import { quote } from "../../spec/words.js";
import { latestBatch } from "../../store/batches.js";
import { resumeWatch } from "../../store/drops.js";
import { type PipelineVersion, readPipelineVersion } from "../../store/pipelines.js";
import { listQuestions } from "../../store/questions.js";
import { runsBefore } from "../../store/run-pages.js";
import { latestVersions, loadableTables, pipelineState } from "../../store/totals.js";
import { branchesOf } from "../classify/branches.js";
import type { Watched } from "../monitor/outbox.js";
import { qualityOf } from "../monitor/quality.js";
import { type Paging, pageFrom } from "./paging.js";
import type { KnownPipeline, ServedPipeline } from "./served-pipeline.js";
import type { Service } from "./service.js";

/** Without what was meant for one run alone, such as `--yes`, `--force` and a wider gate. */
async function storedPipeline({ database }: Service, ids: KnownPipeline["ids"]): Promise<KnownPipeline> {
  const { pipeline, table, path, flags } = await readPipelineVersion(database, ids.versionId);
  const isWritten = path !== undefined && flags?.maxHeld === undefined;
  const usual = writtenPipelineSchema.shape.gate.parse({});
  const gate = isWritten || pipeline.gate.maxHeld < usual.maxHeld ? pipeline.gate : usual;
  return { version: { pipeline: { ...pipeline, gate }, table, path, flags, yes: false }, ids };
}

/** One that the service was given, or else one that has read a file here, with the settings that it had then. */
export async function findPipeline(service: Service, name: string): Promise<KnownPipeline> {
  const served = service.served.get(name);
  if (served) return served;
  const [stored] = await latestVersions(service.database, name);
  if (stored) return storedPipeline(service, stored);
  throw new NotFound(
    `there is no pipeline ${quote(name)}`,
    "Onboard a file, or start the service with its pipeline file.",
  );
}

/** What holds for a file that is onboarded onto a table. A served pipeline wins over a stored one. */
export async function pipelineOfTable(service: Service, table: TableName): Promise<PipelineVersion | undefined> {
  const name = displayName(table);
  async function among(versions: PipelineVersion[]) {
    const own = versions.find((version) => displayName(version.table) === name);
    if (own) return own;
    for (const version of versions.filter(({ pipeline }) => pipeline.routes)) {
      const branch = (await branchesOf(service.database, version)).find((each) => displayName(each.table) === name);
      // A route's rules and protections, under a name that does not displace the pipeline that has the route.
      if (branch) return { pipeline: { ...branch.pipeline, name }, table, yes: false };
    }
    return undefined;
  }
  const served = await among([...service.served.values()].map(({ version }) => version));
  if (served) return served;
  const stored: PipelineVersion[] = [];
  for (const ids of (await latestVersions(service.database, null)).sort((a, b) => b.versionId - a.versionId))
    stored.push((await storedPipeline(service, ids)).version);
  return among(stored);
}

/** A remote source's settings may hold secrets, so only its kind is told. */
async function sourceOf({ database }: Service, served: ServedPipeline): Promise<ApiPipeline["source"]> {
  const { pipeline, patterns, version, ids } = served;
  const [kind, facts] = [remoteKindOf(pipeline), describeSource(pipeline)];
  if (!kind || !facts) return patterns.length > 0 ? { kind: "files", patterns, watermark: null } : null;
  const latest = await latestBatch(database, {
    target: qualified(version.table),
    pipelineId: ids.id,
    feed: facts.feed,
  });
  return { kind, patterns, watermark: latest?.watermark.value ?? null };
}

export async function listPipelines(service: Service, paging: Paging): Promise<Page<ApiPipeline>> {
  const { database } = service;
  const stored = await latestVersions(database, null);
  const page = pageFrom([...new Set([...service.served.keys(), ...stored.map(({ name }) => name)])].sort(), paging);
  const questions = await listQuestions(database);
  const items: ApiPipeline[] = [];
  for (const name of page.items) {
    const [{ version, ids }, served] = [await findPipeline(service, name), service.served.get(name)];
    const { queued, pausedAt, reason } = await pipelineState(database, ids.id);
    const [last] = await runsBefore(database, name, null, 1);
    items.push({
      name,
      table: displayName(version.table),
      mode: modeOf(version.pipeline.target),
      documentTypes: Object.keys(version.pipeline.documents?.types ?? {}),
      source: served ? await sourceOf(service, served) : null,
      after: served?.needs ?? [],
      schedule: served?.version.pipeline.schedule ?? null,
      paused: pausedAt && { at: pausedAt.toISOString(), reason: reason ?? "" },
      queued,
      openQuestions: questions.filter(({ pipeline }) => pipeline === name).length,
      lastRun: last ? { run: last.run, status: last.status, startedAt: last.startedAt.toISOString() } : null,
    });
  }
  return { ...page, items };
}

export function watchedOf({ database }: Service, { version, ids }: KnownPipeline): Watched {
  return { database, id: ids.id, pipeline: version.pipeline, table: displayName(version.table) };
}

export async function pipelineQuality(service: Service, name: string, limit: number): Promise<Quality> {
  // Not by `quality`, which would take a name for a path, or expand a `${REFERENCE}` in it.
  return qualityOf(watchedOf(service, await findPipeline(service, name)), limit);
}

export async function resumePipeline(service: Service, name: string): Promise<void> {
  await resumeWatch(service.database, (await findPipeline(service, name)).ids.id);
  service.feeders.get(name)?.wake();
}

export async function listTables({ database }: Service, paging: Paging) {
  const tables = await loadableTables(database);
  return pageFrom(
    tables.map((table) => ({ name: displayName(table), columns: table.columns })),
    paging,
  );
}
