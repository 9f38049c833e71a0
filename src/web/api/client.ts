import type { ApiError, Reply, RouteName, Sent } from "../../spec/api.js";
import { capitalised } from "../wording.js";

// The table in spec/api.ts would bring Zod into the page, so only its types are used.
const ROUTES = {
  signIn: "POST /session",
  getSession: "GET /session",
  signOut: "DELETE /session",
  getOverview: "GET /overview",
  listPipelines: "GET /pipelines",
  uploadFile: "POST /pipelines/:pipeline/files",
  runPipeline: "POST /pipelines/:pipeline/runs",
  resumePipeline: "POST /pipelines/:pipeline/resume",
  getQuality: "GET /pipelines/:pipeline/quality",
  listTables: "GET /tables",
  createDraft: "POST /drafts",
  previewDraft: "POST /drafts/:id/preview",
  getDraft: "GET /drafts/:id",
  loadDraft: "POST /drafts/:id/load",
  listRuns: "GET /runs",
  getRun: "GET /runs/:id",
  followRun: "GET /runs/:id/events",
  getTrace: "GET /runs/:id/trace",
  undoRun: "POST /runs/:id/undo",
  listQuestions: "GET /questions",
  getQuestion: "GET /questions/:id",
  acceptSuggestion: "POST /questions/:id/accept",
  answerQuestion: "POST /questions/:id/answer",
  rejectQuestion: "POST /questions/:id/reject",
  fixValues: "POST /fixes",
  listHeld: "GET /held",
  listHeldCauses: "GET /held/causes",
  downloadHeld: "GET /held.csv",
  editHeld: "POST /held/:id",
  dismissHeld: "POST /held/:id/dismiss",
  getCosts: "GET /costs",
  getHistory: "GET /history",
} satisfies Partial<Record<RouteName, string>>;

type Name = keyof typeof ROUTES;

interface Request<N extends Name> {
  params?: Sent<N, "params">;
  query?: Sent<N, "query">;
  body?: Sent<N, "body">;
  signal?: AbortSignal;
}

export class RequestError extends Error {
  constructor(
    message: string,
    readonly status: number,
    readonly code?: string,
  ) {
    super(message);
  }
}

/** Sends `ended` when the server no longer knows the session. */
export const sessionEvents = new EventTarget();

const unreachable = () =>
  new RequestError("Sluice cannot be reached. Check your connection, and that it is running.", 0);

export function urlOf<N extends Name>(name: N, { params, query }: Request<N>): string {
  const values = new Map(Object.entries(params ?? {}));
  const path = ROUTES[name]
    .replace(/^\w+ /, "/api")
    .replace(/:(\w+)/, (_, key) => encodeURIComponent(String(values.get(key))));
  const search = new URLSearchParams(
    Object.entries(query ?? {}).flatMap(([key, value]) => (value === undefined ? [] : [[key, String(value)]])),
  );
  return search.size > 0 ? `${path}?${search}` : path;
}

function replyOf<T>(status: number, json: unknown): T {
  if (status < 400 && json !== null) return json as T;
  if (status === 401) sessionEvents.dispatchEvent(new Event("ended"));
  // A proxy in between may answer with a page of its own.
  const { code, message } = (json as Partial<ApiError> | null)?.error ?? {};
  throw new RequestError(capitalised(message ?? `Sluice gave no usable answer (status ${status}).`), status, code);
}

export async function call<N extends Name>(name: N, request: Request<N> = {}): Promise<Reply<N>> {
  const { body, signal } = request;
  const response = await fetch(urlOf(name, request), {
    method: ROUTES[name].split(" ")[0],
    signal,
    ...(body && { body: JSON.stringify(body), headers: { "content-type": "application/json" } }),
  }).catch(() => Promise.reject(unreachable()));
  return replyOf(response.status, await response.json().catch(() => null));
}

/** `fetch` cannot tell how far an upload has come. */
export async function sendFile<N extends "createDraft" | "uploadFile">(
  name: N,
  request: Request<N>,
  file: File,
  onProgress?: (fraction: number) => void,
): Promise<Reply<N>> {
  const upload = new XMLHttpRequest();
  await new Promise((resolve, reject) => {
    upload.open("POST", urlOf(name, request));
    upload.setRequestHeader("content-type", "application/octet-stream");
    upload.responseType = "json";
    upload.upload.onprogress = ({ loaded, total }) => onProgress?.(total > 0 ? loaded / total : 1);
    upload.onload = resolve;
    upload.onerror = () => reject(unreachable());
    upload.send(file);
  });
  return replyOf(upload.status, upload.response);
}

type Lists = { listTables: Reply<"listTables">["items"]; listPipelines: Reply<"listPipelines">["items"] };

/** Every page of a list that fills a menu. */
export async function listAll<N extends keyof Lists>(name: N, signal: AbortSignal): Promise<Lists[N]> {
  const items: unknown[] = [];
  let after: string | undefined;
  do {
    const page = await call<keyof Lists>(name, { query: { limit: 500, after }, signal });
    items.push(...page.items);
    after = page.next ?? undefined;
  } while (after !== undefined);
  return items as Lists[N];
}
