import { Readable } from "node:stream";
import type { FastifyReply, FastifyRequest } from "fastify";
import { undo } from "../run/revert/undo.js";
import { fix } from "../run/review/fix.js";
import { type Access, SESSION_SECONDS } from "../run/service/access.js";
import { addDraft, showDraft } from "../run/service/drafts.js";
import { dismissRow, editRow } from "../run/service/edit-row.js";
import { queueFile, queueRecords, takeFromSource } from "../run/service/enqueue.js";
import { heldCauses, listHeld } from "../run/service/held.js";
import { heldAsCsv } from "../run/service/held-csv.js";
import { listPipelines, listTables, pipelineQuality, resumePipeline } from "../run/service/pipelines.js";
import { loadDraft, previewDraft } from "../run/service/preview-draft.js";
import { giveVerdict, pageOfQuestions, questionWithSamples } from "../run/service/questions.js";
import { listRuns, readRun, readTrace, runIdOf } from "../run/service/runs.js";
import type { Service } from "../run/service/service.js";
import { backlog, costs, history } from "../run/service/totals.js";
import type { Received, Reply, RouteName, Routes } from "../spec/api.js";
import { Refusal } from "./faults.js";
import { limitedBody } from "./limited-body.js";
import { streamEvents } from "./stream-events.js";

export interface Call<Name extends RouteName> {
  params: Received<Name, "params">;
  query: Received<Name, "query">;
  headers: Received<Name, "headers">;
  body: Received<Name, "body">;
  who: string;
  request: FastifyRequest;
  reply: FastifyReply;
}

export type Handlers = {
  [Name in RouteName]: (call: Call<Name>) => Promise<Routes[Name] extends { gives: string } ? Readable : Reply<Name>>;
};

export interface HandlerOptions {
  maxUploadBytes: number;
  url?: URL;
  /** The service is about to stop. */
  stop: AbortSignal;
}

const PAGE_USER = "web";

/** One for each of `ROUTES`. */
export function handlersOf(service: Service, access: Access, { maxUploadBytes, url, stop }: HandlerOptions): Handlers {
  const bytesOf = (request: FastifyRequest) => limitedBody(request, maxUploadBytes);
  const cookie = { path: "/api", httpOnly: true, sameSite: "strict", secure: url?.protocol === "https:" } as const;
  const endSession = async ({ cookies }: FastifyRequest) => {
    const secret = cookies[access.cookie];
    if (secret) await access.endSession(secret);
  };

  return {
    async signIn({ body, request, reply }) {
      if (body.token === undefined ? request.who === null : !access.isToken(body.token))
        throw new Refusal(401, "This is not the service's token. Open the link that it printed when it started.");
      const name = body.name ?? request.who ?? PAGE_USER;
      await endSession(request);
      reply.setCookie(access.cookie, await access.startSession(name), { ...cookie, maxAge: SESSION_SECONDS });
      return { name };
    },
    getSession: async ({ who }) => ({ name: who }),
    async signOut({ request, reply }) {
      await endSession(request);
      reply.clearCookie(access.cookie, cookie);
      return {};
    },
    getOverview: async () => ({ ...(await backlog(service)), maxUploadBytes }),

    listPipelines: ({ query }) => listPipelines(service, query),
    uploadFile: async ({ params, query, request }) => ({
      run: await queueFile(service, params.pipeline, query.name, bytesOf(request)),
    }),
    pushRecords: async ({ params, headers, request }) => ({
      run: await queueRecords(service, params.pipeline, headers["idempotency-key"], bytesOf(request)),
    }),
    runPipeline: async ({ params }) => ({ runs: await takeFromSource(service, params.pipeline) }),
    resumePipeline: ({ params }) => resumePipeline(service, params.pipeline).then(() => ({})),
    getQuality: ({ params, query }) => pipelineQuality(service, params.pipeline, query.limit),
    listTables: ({ query }) => listTables(service, query),

    createDraft: ({ query, request }) => addDraft(service, query.name, bytesOf(request)),
    getDraft: ({ params, query }) => showDraft(service, params.id, query.sheet),
    previewDraft: ({ params, body }) => previewDraft(service, params.id, body),
    loadDraft: async ({ params, body, who }) => ({ run: await loadDraft(service, params.id, body, who) }),

    listRuns: ({ query }) => listRuns(service, query),
    getRun: ({ params }) => readRun(service, params.id),
    followRun: async ({ params, reply }) => streamEvents(service, await runIdOf(service, params.id), reply, stop),
    getTrace: ({ params, query }) => readTrace(service, params.id, query),
    undoRun: async ({ params, body }) => ({ ...(await undo(service.context, params.id, body)), dryRun: body.dryRun }),

    listQuestions: ({ query }) => pageOfQuestions(service, query),
    getQuestion: ({ params }) => questionWithSamples(service, params.id),
    acceptSuggestion: ({ params, who }) => giveVerdict(service, params.id, { action: "accept" }, who),
    answerQuestion: ({ params, body, who }) =>
      giveVerdict(service, params.id, { action: "answer", value: body.value }, who),
    rejectQuestion: ({ params, who }) => giveVerdict(service, params.id, { action: "reject" }, who),
    fixValues: ({ body: { column, corrections, ...options }, who }) =>
      fix(service.context, column, corrections, { ...options, by: who }),

    listHeld: ({ query }) => listHeld(service, query),
    listHeldCauses: async ({ query }) => ({ items: await heldCauses(service, query) }),
    async downloadHeld({ query, reply }) {
      const chunks = await heldAsCsv(service, query);
      reply.header("content-disposition", 'attachment; filename="held-rows.csv"');
      return Readable.from(chunks, { objectMode: false });
    },
    editHeld: ({ params, body, who }) => editRow(service, params.id, body.cells, who),
    dismissHeld: ({ params, who }) => dismissRow(service, params.id, who).then(() => ({})),

    getCosts: async ({ query }) => ({ items: await costs(service, query.by, query.since) }),
    getHistory: async ({ query }) => ({ items: await history(service, query.pipeline, query.days) }),
  };
}
