import { codeOf } from "../../spec/errors.js";
import type { Alert, Channel } from "../../spec/monitor.js";

export interface Refusal {
  /** Never a part of the URL, nor anything that the receiver wrote. */
  problem: string;
  isPassing: boolean;
  /** The fault lies with this alert, so the next may get through. */
  isOwn?: boolean;
  retryAfterMs?: number;
}

const LONGEST_WAIT_MS = 3_600_000;
const LONGEST_SLACK_TEXT = 2900;

/** Slack's control characters are escaped, and a space of no width breaks what it would turn into a mention or link. */
const inert = (text: string) =>
  text
    .replace(/[&<>]/g, (char) => (char === "&" ? "&amp;" : char === "<" ? "&lt;" : "&gt;"))
    .replace(/@|:(?=\/\/)|\.(?=\p{L}{2})/gu, "$&\u200b");

function slackMessage({ title, details }: Alert) {
  const section = (text: string) => ({
    type: "section",
    text: { type: "plain_text", emoji: false, text: inert(text).slice(0, LONGEST_SLACK_TEXT).toWellFormed() },
  });
  return {
    text: inert(title),
    mrkdwn: false,
    unfurl_links: false,
    unfurl_media: false,
    blocks: [title, ...details].map(section),
  };
}

/** One attempt, which gives null if it was taken. Not by `fetch`, whose errors can quote the URL. No redirect is followed. */
export async function post(channel: Channel, url: string, alert: Alert, signal: AbortSignal): Promise<Refusal | null> {
  const body = JSON.stringify(channel === "slack" ? slackMessage(alert) : alert);
  const headers = { "content-type": "application/json", "user-agent": "sluice", "idempotency-key": alert.id };
  try {
    const address = new URL(url);
    const { request } = await (address.protocol === "https:" ? import("node:https") : import("node:http"));
    return await new Promise((resolve, reject) => {
      request(address, { method: "POST", headers, signal, agent: false }, (response) => {
        resolve(refusalOf(response.statusCode ?? 0, response.headers["retry-after"]));
        response.destroy();
      })
        .on("error", reject)
        .on("close", () => reject(new Error("closed")))
        .end(body);
    });
  } catch (error) {
    return { problem: signal.aborted ? "no answer in time" : (codeOf(error) ?? "no answer"), isPassing: true };
  }
}

function refusalOf(status: number, retryAfter = ""): Refusal | null {
  if (status >= 200 && status < 300) return null;
  return {
    problem: `status ${status}${status >= 300 && status < 400 ? ", a redirect, which is not followed" : ""}`,
    isPassing: status === 408 || status === 429 || status >= 500,
    isOwn: [400, 413, 422].includes(status),
    retryAfterMs: /^\d+$/.test(retryAfter) ? Math.min(Number(retryAfter) * 1000, LONGEST_WAIT_MS) : undefined,
  };
}
