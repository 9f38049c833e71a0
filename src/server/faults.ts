import type { FastifyError } from "fastify";
import type { Log } from "../run/service/service.js";
import { type ErrorCode, SluiceError } from "../spec/errors.js";
import { NotFound } from "../spec/not-found.js";

/** A request that the server itself turns away. */
export class Refusal extends Error {
  constructor(
    readonly statusCode: number,
    message: string,
  ) {
    super(message);
  }
}

const STATUSES: Record<ErrorCode, number> = {
  usage: 400,
  input: 422,
  pipeline: 422,
  database: 422,
  conflict: 409,
  contested: 409,
  storage: 507,
  model: 502,
  interrupted: 503,
};

const CODES: Record<number, string> = {
  401: "unauthorized",
  403: "forbidden",
  404: "not-found",
  413: "too-large",
  429: "too-many-requests",
};

/** What the client is told. Of a bug it learns nothing but that. */
export function faultOf(error: unknown, log: Log): { status: number; code: string; message: string } {
  if (error instanceof NotFound) return { status: 404, code: "not-found", message: error.message };
  if (error instanceof SluiceError) {
    const status = error.code === "database" && error.retryable ? 503 : STATUSES[error.code];
    return { status, code: error.code, message: error.message };
  }
  const { statusCode = 500, message, code } = error as FastifyError;
  if (code === "FST_ERR_CTP_INVALID_MEDIA_TYPE")
    return { status: 415, code: "usage", message: "Send JSON, with the header Content-Type: application/json." };
  if (statusCode >= 400 && statusCode < 500) return { status: statusCode, code: CODES[statusCode] ?? "usage", message };
  log.error({ err: error }, "a request met a bug in Sluice");
  return { status: 500, code: "internal", message: "This is a bug in Sluice; the service's log shows where." };
}
