import type { ApiRun, ApiRunSummary, Page } from "../../spec/api.js";
import { noCost, noRows } from "../../spec/report.js";
import { STAGES } from "../../spec/types.js";
import { traceOf } from "../../store/model-calls.js";
import { countRuns, runsBefore, type ShownRun, showRun } from "../../store/run-pages.js";
import { failDeadRuns, findRun } from "../../store/runs.js";
import { cursorOf, type Paging, pageFrom } from "./paging.js";
import type { Service } from "./service.js";

const NAMES_SHOWN = 3;
const DIED = "Its process ended early; each of its files is in its table whole or not at all.";

/** From its id, or the start of it. */
export const runIdOf = async ({ database }: Service, id: string) => (await findRun(database, id)).summary.run;

/** A routed file has a line in the report for each of its tables. */
const namesIn = (files: ApiRun["files"]) => [...new Set(files.map(({ file }) => file))];

function runOf({ run, status, report, error, pipeline, files, startedAt, finishedAt, undoneAt }: ShownRun): ApiRun {
  const stages = STAGES.map((name) => ({ name, ms: 0, rowsIn: 0, rowsOut: 0, cost: noCost(), questions: 0 }));
  const { database: _, ...ended } = report ?? { database: "" };
  return {
    ...{ score: 0, rows: noRows(), cost: noCost(), stages, files: [], questions: [], warnings: [] },
    ...ended,
    run,
    status,
    pipelines: pipeline === null ? [...new Set(report?.files.map((file) => file.pipeline))] : [pipeline],
    fileNames: (files?.map(({ name }) => name) ?? namesIn(report?.files ?? [])).slice(0, NAMES_SHOWN),
    startedAt: startedAt.toISOString(),
    finishedAt: finishedAt?.toISOString() ?? null,
    undoneAt: undoneAt?.toISOString() ?? null,
    error: error ?? (status === "failed" && !report && pipeline === null ? DIED : null),
  };
}

export async function readRun(service: Service, id: string): Promise<ApiRun> {
  return runOf(await showRun(service.database, await runIdOf(service, id)));
}

export async function listRuns(
  { database }: Service,
  { pipeline, ...paging }: Paging & { pipeline?: string },
): Promise<Page<ApiRunSummary>> {
  await failDeadRuns(database);
  const found = await runsBefore(database, pipeline ?? null, cursorOf(paging), paging.limit + 1);
  const shown = found.slice(0, paging.limit);
  return {
    items: shown.map((each) => {
      const { score: _, stages: _stages, questions: _asked, warnings: _said, error: _error, ...run } = runOf(each);
      return { ...run, files: each.files?.length ?? namesIn(run.files).length };
    }),
    next: found.length > shown.length ? String(shown.at(-1)?.number) : null,
    total: await countRuns(database, pipeline ?? null),
  };
}

export async function readTrace(service: Service, id: string, paging: Paging) {
  return pageFrom(await traceOf(service.database, await runIdOf(service, id)), paging);
}
