import { compileMapping } from "../../core/compile-mapping.js";
import type { LabelReport } from "../../spec/classify.js";
import type { Mapping } from "../../spec/mapping.js";
import type { RowBatch, Table } from "../../spec/table.js";
import type { FileJob } from "../job.js";
import type { Judging } from "../load/row-judge.js";
import { selectRows } from "../load/select-rows.js";
import { labelFile } from "./label-file.js";
import { type Label, LabelReader } from "./label-reader.js";
import { labelledColumns } from "./labelled-column.js";
import { compileRoutes, type Decision } from "./router.js";

/** A file's labels and routes, as one of its tables sees them. */
export interface Sorting {
  /** Those that fill a column of this table. */
  own: LabelReader[];
  reports: LabelReport[];
  sort(batch: RowBatch): Promise<{ labels: Map<LabelReader, Label[]>; decisions: Decision[] }>;
  /** Whether this table takes the rows of that route. */
  takes(route: number): boolean;
  /** Whether it may store them too, as the route does not filter them. */
  keeps(route: number): boolean;
}

/** With the whole file at hand, its new values are labelled first. */
export async function openSorting(judging: Judging, mapping: Mapping | null): Promise<Sorting> {
  const { context, version, file, whole, time = async (_, work) => work() } = judging;
  const { branch } = version;
  const trunk = branch?.trunk ?? version;
  const routes = trunk.pipeline.routes ?? [];
  // Every table must send each row the same way, and only the main one knows its mapping.
  const isShared = routes.some(({ to }) => typeof to === "object");
  const shared = labelledColumns(trunk, file.columns, isShared ? null : mapping);
  const database = await context.database();
  const readers = [...shared, ...(branch && mapping ? labelledColumns(version, file.columns, mapping) : [])].map(
    (column) => new LabelReader(database, column, version.yes),
  );
  const { decimal } = version.pipeline.source;
  const decideRoute = compileRoutes(
    routes,
    file.columns,
    shared.map(({ name }) => name),
    decimal ? decimal === "," : file.delimiter === ";",
  );

  const filter = isShared || !mapping?.filter ? null : compileMapping(mapping, file.columns, judging).filter;
  const isWanted = (cells: string[]) => !filter || !["false", null].includes(filter(cells) as string | null);
  const reports: LabelReport[] = [];
  if (whole)
    for (const { column } of readers)
      reports.push(await time("classify", () => labelFile(whole.job, file, whole.input, column, isWanted)));

  const own = branch ? readers.slice(shared.length) : readers;
  const takes = (route: number) => (branch ? route === branch.route : typeof routes[route]?.to !== "object");
  return {
    own,
    reports: reports.filter((_, n) => own.includes(readers[n] as LabelReader)),
    takes,
    keeps: (route) => takes(route) && routes[route]?.to !== "filter",
    async sort({ rows }) {
      const labels = new Map<LabelReader, Label[]>();
      for (const reader of readers) labels.set(reader, await reader.read(rows));
      const columns = [...labels.values()].slice(0, shared.length);
      const decide = (cells: string[], row: number) =>
        decideRoute(
          cells,
          columns.map((column) => column[row] ?? null),
        );
      return { labels, decisions: routes.length > 0 ? rows.map(decide) : [] };
    },
  };
}

/** Labels a file that is still being planned. */
export function sortFile(job: FileJob, mapping: Mapping | null): Promise<Sorting> {
  const { run, file, input } = job;
  const time: Judging["time"] = (stage, work) => run.time(stage, work);
  return openSorting(
    { context: run.context, version: job, file, now: run.now, time, whole: { job, input, key: [] } },
    mapping,
  );
}

/** The rows that a mapping is made for, where the others have another shape: those that the routes send to this table. */
export async function routedRows(job: FileJob): Promise<Table> {
  const { input } = job;
  const sorting = await sortFile(job, null);
  const isOwn = (route: number | undefined) => route !== undefined && sorting.keeps(route);
  async function* batches(): AsyncIterable<RowBatch> {
    for await (const batch of input.batches()) {
      const { decisions } = await sorting.sort(batch);
      yield selectRows(batch, (row) => isOwn(decisions[row]?.route));
    }
  }
  const own: Table = Object.create(input, { batches: { value: batches } });
  if (job.branch) return own;
  // The main table accounts for filtered and held rows, so it needs a mapping even where no row is its own.
  for await (const { rows } of batches()) if (rows.length > 0) return own;
  return input;
}
