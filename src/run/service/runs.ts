import type { ApiRun, ApiRunSummary, Page } from "../../spec/api.js";
import { runSummarySchema } from "../../spec/api-shapes.js";
import { noCost, noRows } from "../../spec/report.js";
import { STAGES } from "../../spec/types.js";
import { traceOf } from "../../store/model-calls.js";
import { listQuestions } from "../../store/questions.js";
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

const idsInReview = async ({ database }: Service) => new Set((await listQuestions(database)).map(({ id }) => id));

function runOf(shown: ShownRun, inReview: Set<number>): ApiRun {
  const { run, status, report, error, pipeline, files, startedAt, finishedAt, undoneAt } = shown;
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
    openQuestions: report?.questions.map(({ id }) => id).filter((id) => inReview.has(id)) ?? [],
    error: error ?? (status === "failed" && !report && pipeline === null ? DIED : null),
  };
}

export async function readRun(service: Service, id: string): Promise<ApiRun> {
  return runOf(await showRun(service.database, await runIdOf(service, id)), await idsInReview(service));
}

export async function listRuns(
  service: Service,
  { pipeline, ...paging }: Paging & { pipeline?: string },
): Promise<Page<ApiRunSummary>> {
  const { database } = service;
  await failDeadRuns(database);
  const found = await runsBefore(database, pipeline ?? null, cursorOf(paging), paging.limit + 1);
  const [shown, inReview] = [found.slice(0, paging.limit), await idsInReview(service)];
  return {
    items: shown.map((each) => {
      const run = runOf(each, inReview);
      return runSummarySchema.parse({ ...run, files: each.files?.length ?? namesIn(run.files).length });
    }),
    next: found.length > shown.length ? String(shown.at(-1)?.number) : null,
    total: await countRuns(database, pipeline ?? null),
  };
}

export async function readTrace(service: Service, id: string, paging: Paging) {
  return pageFrom(await traceOf(service.database, await runIdOf(service, id)), paging);
}
