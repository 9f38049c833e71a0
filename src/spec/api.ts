// Every route of the service. The server is built from this table, and the web page takes its types from it.
import { z } from "zod";
import * as shape from "./api-shapes.js";
import { COST_GROUPINGS } from "./costs.js";

export type * from "./api-shapes.js";

export interface Route {
  method: "GET" | "POST" | "DELETE";
  /** `:name` stands for one of `params`. */
  path: string;
  summary: string;
  params?: z.ZodType;
  query?: z.ZodType;
  headers?: z.ZodType;
  body?: z.ZodType;
  /** The body is streamed as it is, and has this media type or any other. */
  takes?: string;
  /** Default: 200. A fault has a status from 400 on, and `errorSchema`. */
  status?: number;
  response?: z.ZodType;
  /** The media type of a response that is not JSON. */
  gives?: string;
}

const name = shape.nameSchema;
const byPipeline = z.object({ pipeline: name });
const byId = z.object({ id: name });
const whole = (least: number, most: number) => z.coerce.number<number>().int().min(least).max(most);
const paging = z.object({ limit: whole(1, 500).default(50), after: name.optional() });
const fileName = z.object({ name: name.describe("the file's name, whose ending may tell its format") });
const heldFilter = {
  run: name.optional(),
  pipeline: name.optional(),
  question: whole(1, Number.MAX_SAFE_INTEGER).optional(),
  column: z
    .union([name, z.literal("").transform(() => null)])
    .optional()
    .describe("rows that are held for this column of the table; empty for those at fault as a whole"),
  unasked: z.stringbool().optional().describe("only rows that no open question covers"),
};
const nothing = z.object({});

const get = <Rest extends Partial<Route>>(path: string, summary: string, rest: Rest) =>
  ({ method: "GET", path: `/api${path}`, summary, ...rest }) as const;
const post = <Rest extends Partial<Route>>(path: string, summary: string, rest: Rest) =>
  ({ method: "POST", path: `/api${path}`, summary, ...rest }) as const;
const accepted = { status: 202, response: shape.acceptedSchema };

export const ROUTES = {
  /** The sign-in link is `/#token=TOKEN`: the page posts the token here, and takes it out of the address. */
  signIn: post("/session", "Trade the token for a session cookie. With a session, the token may be left out", {
    body: z.strictObject({ token: z.string().max(1000).optional(), name: name.max(80).optional() }),
    response: shape.sessionSchema,
  }),
  getSession: get("/session", "Who is signed in; 401 if no one", { response: shape.sessionSchema }),
  signOut: { method: "DELETE", path: "/api/session", summary: "End the session", response: nothing },
  getOverview: get("/overview", "What needs attention", { response: shape.overviewSchema }),

  listPipelines: get("/pipelines", "List pipelines", {
    query: paging,
    response: shape.pageOf(shape.pipelineSummarySchema),
  }),
  uploadFile: post("/pipelines/:pipeline/files", "Queue a file, which is the body", {
    params: byPipeline,
    query: fileName,
    takes: "application/octet-stream",
    ...accepted,
  }),
  pushRecords: post("/pipelines/:pipeline/records", "Queue a JSON array of records. The same key gives the same run", {
    params: byPipeline,
    headers: z.looseObject({ "idempotency-key": name }),
    takes: "application/json",
    ...accepted,
  }),
  runPipeline: post(
    "/pipelines/:pipeline/runs",
    "Queue what is new in the pipeline's source, without waiting for its schedule",
    {
      params: byPipeline,
      status: 202,
      response: z.object({ runs: z.array(z.string()) }),
    },
  ),
  resumePipeline: post("/pipelines/:pipeline/resume", "Take up a paused source again", {
    params: byPipeline,
    response: nothing,
  }),
  getQuality: get("/pipelines/:pipeline/quality", "Score, volume, findings and freshness", {
    params: byPipeline,
    query: z.object({ limit: whole(1, 500).default(30) }),
    response: shape.qualitySchema,
  }),

  listTables: get("/tables", "List the tables that can be loaded", {
    query: paging,
    response: shape.pageOf(shape.tableSummarySchema),
  }),

  createDraft: post("/drafts", "Keep a file for a day, to onboard it. The file is the body", {
    query: fileName,
    takes: "application/octet-stream",
    status: 201,
    response: shape.draftSchema,
  }),
  getDraft: get("/drafts/:id", "The start of a draft, or of another of its sheets", {
    params: byId,
    query: shape.choicesSchema.pick({ sheet: true }),
    response: shape.draftSchema,
  }),
  previewDraft: post("/drafts/:id/preview", "The proposed mapping, tried on every row. It loads nothing", {
    params: byId,
    body: shape.choicesSchema,
    response: shape.previewSchema,
  }),
  loadDraft: post("/drafts/:id/load", "Queue the file as previewed. Open questions go to review", {
    params: byId,
    body: shape.choicesSchema,
    ...accepted,
  }),

  listRuns: get("/runs", "List runs, the newest first", {
    query: paging.extend({ pipeline: name.optional() }),
    response: shape.pageOf(shape.runSummarySchema),
  }),
  getRun: get("/runs/:id", "A run's report", { params: byId, response: shape.runSchema }),
  followRun: get("/runs/:id/events", "All of a run's events, until it ends", {
    params: byId,
    gives: "text/event-stream",
  }),
  getTrace: get("/runs/:id/trace", "A run's model calls", {
    params: byId,
    query: paging,
    response: shape.pageOf(shape.callSchema),
  }),
  undoRun: post("/runs/:id/undo", "Put the run's tables back as they were; 409 if that is not safe", {
    params: byId,
    body: z.strictObject({ dryRun: z.boolean().default(false) }),
    response: shape.undoSchema,
  }),

  listQuestions: get("/questions", "List open questions, the largest first", {
    query: paging.extend({ pipeline: name.optional() }),
    response: shape.pageOf(shape.questionSchema),
  }),
  getQuestion: get("/questions/:id", "A question, with some of its rows", {
    params: byId,
    response: shape.questionDetailsSchema,
  }),
  acceptSuggestion: post("/questions/:id/accept", "Accept the suggestion; 409 if someone answered first", {
    params: byId,
    response: shape.verdictSchema,
  }),
  answerQuestion: post("/questions/:id/answer", "Answer; 409 if someone answered first", {
    params: byId,
    body: z.strictObject({ value: z.string().max(500_000).describe("for a document: `load`, or corrections as JSON") }),
    response: shape.verdictSchema,
  }),
  rejectQuestion: post("/questions/:id/reject", "Reject; 409 if someone answered first", {
    params: byId,
    response: shape.verdictSchema,
  }),
  fixValues: post("/fixes", "Fix held values by example: preview, or accept", {
    body: shape.fixRequestSchema,
    response: shape.fixResultSchema,
  }),

  listHeld: get("/held", "List held rows, by file and line", {
    query: paging.extend(heldFilter),
    response: shape.pageOf(shape.heldRowSchema),
  }),
  listHeldCauses: get("/held/causes", "Held rows that no question covers, by pipeline and column, the most first", {
    query: z.object({ run: heldFilter.run, pipeline: heldFilter.pipeline }),
    response: z.object({ items: z.array(shape.heldCauseSchema) }),
  }),
  downloadHeld: get("/held.csv", "Held rows as CSV", { query: z.object(heldFilter), gives: "text/csv" }),
  editHeld: post("/held/:id", "Change a held row's cells, and load it if it now passes; 409 if it is held no more", {
    params: byId,
    body: z.strictObject({ cells: z.array(z.string()).max(20_000).describe("one for each of the file's columns") }),
    response: shape.editSchema,
  }),
  dismissHeld: post("/held/:id/dismiss", "Give up on a held row; 409 if it is held no more, or its whole file waits", {
    params: byId,
    response: nothing,
  }),

  getCosts: get("/costs", "What models have cost", {
    query: z.object({ by: z.enum(COST_GROUPINGS).default("stage"), since: z.iso.date().optional() }),
    response: z.object({ items: z.array(shape.costLineSchema) }),
  }),
  getHistory: get("/history", "Rows and quality for each of the last days, the oldest first", {
    query: z.object({ pipeline: name.optional(), days: whole(1, 366).default(30) }),
    response: z.object({ items: z.array(shape.daySchema) }),
  }),
} as const satisfies Record<string, Route>;

export type Routes = typeof ROUTES;
export type RouteName = keyof Routes;
type Part = "params" | "query" | "headers" | "body";

/** What a client sends, as in `Sent<"previewDraft", "body">`. */
export type Sent<Name extends RouteName, P extends Part> =
  Routes[Name] extends Record<P, infer Schema> ? z.input<Schema> : undefined;
/** The same once it is checked, with defaults. */
export type Received<Name extends RouteName, P extends Part> =
  Routes[Name] extends Record<P, infer Schema> ? z.output<Schema> : undefined;
export type Reply<Name extends RouteName> = Routes[Name] extends { response: infer Schema } ? z.output<Schema> : never;
