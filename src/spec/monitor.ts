import { z } from "zod";
import type { RowCounts, Status } from "./report.js";
import { spanSeconds } from "./span.js";
import { count } from "./words.js";

const ACTIONS = ["off", "warn", "stop"] as const;
export type Action = (typeof ACTIONS)[number];

const action = z.enum(ACTIONS, "must be off, warn or stop");

const withThreshold = (threshold: z.ZodNumber, allowed: string) =>
  z.union(
    [action, z.strictObject({ action, threshold }).partial()],
    `must be off, warn, stop, or { action, threshold } with a threshold ${allowed}`,
  );

const SPAN_HELP = "must be a span such as 90m, 26h or 7d";
const span = z.string().refine((text) => spanSeconds(text) !== null, SPAN_HELP);

const monitorSchema = z
  .strictObject({
    nulls: withThreshold(z.number().min(0).max(1), "from 0 to 1").describe("a rise in the share of nulls; 0.05"),
    mean: withThreshold(z.number().positive(), "above 0").describe("a mean off by so many sigma; 3"),
    categories: action.describe("a new value in a column that has had the same few"),
    distribution: withThreshold(z.number().positive(), "above 0").describe("the population stability index; 0.25"),
    volume: withThreshold(z.number().positive(), "above 0").describe("rows off by this share; 0.2"),
    units: action.describe("values about 100 or 1,000 times as large or small; default: stop"),
    freshness: z
      .union([span, z.strictObject({ within: span, action: action.optional() })], `${SPAN_HELP}, or { within, action }`)
      .describe("the longest time without new rows"),
    ignore: z.array(z.string().min(1)).describe("columns that are not compared"),
  })
  .partial();

export const ALERT_KINDS = ["failed", "gate", "drift", "anomaly", "stale", "budget", "questions", "paused"] as const;
export type AlertKind = (typeof ALERT_KINDS)[number];
export const CHANNELS = ["webhook", "slack"] as const;
export type Channel = (typeof CHANNELS)[number];

const address = z.url({ protocol: /^https?$/, error: "must be an http or https URL" });

/** The error for an unknown setting quotes its name, which by a slip may be the secret. */
function withoutUrlKeys(value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key.includes("/") ? "(a URL)" : key, item]));
}

const channelsSchema = z
  .strictObject({
    webhook: address.describe("gets each alert as JSON; a secret"),
    slack: address.describe("an incoming webhook; a secret"),
    on: z.array(z.enum(ALERT_KINDS)).describe("default: all"),
  })
  .partial()
  .refine(({ webhook, slack }) => webhook ?? slack, "needs a webhook or a slack URL");

/** A pipeline's settings for monitoring. */
export const monitoringSchema = z
  .strictObject({
    monitor: monitorSchema,
    drift: z.enum(["evolve", "review", "fail"]).describe("when a known source's columns change; default: evolve"),
    alerts: z.preprocess<unknown, typeof channelsSchema, AlertSettings>(withoutUrlKeys, channelsSchema),
  })
  .partial();

export type MonitorSettings = z.infer<typeof monitorSchema>;
export type AlertSettings = z.infer<typeof channelsSchema>;
export type Monitoring = z.infer<typeof monitoringSchema>;

export type Check = Exclude<keyof MonitorSettings, "freshness" | "ignore">;

const THRESHOLDS = { nulls: 0.05, mean: 3, distribution: 0.25, volume: 0.2, categories: 0, units: 0 };

export function settingOf(settings: MonitorSettings, check: Check): { action: Action; threshold: number } {
  const given = settings[check];
  const { action, threshold } = typeof given === "object" ? given : { action: given, threshold: undefined };
  return { action: action ?? (check === "units" ? "stop" : "warn"), threshold: threshold ?? THRESHOLDS[check] };
}

/** Null when it is not watched. */
export function freshnessOf({ freshness }: MonitorSettings = {}) {
  if (freshness === undefined) return null;
  const { within, action = "warn" } = typeof freshness === "string" ? { within: freshness } : freshness;
  return action === "off" ? null : { within, action, seconds: spanSeconds(within) ?? 0 };
}

export function describeAge(seconds: number): string {
  const units = [
    ["day", 86_400],
    ["hour", 3600],
    ["minute", 60],
  ] as const;
  const [name, length] = units.find(([, length]) => seconds >= 2 * length) ?? ["second", 1];
  return count(Math.floor(seconds / length), name);
}

/** One way in which a file is unlike its source's earlier ones. */
export interface Finding {
  check: Check | "schema";
  /** Null when it concerns the whole file. */
  column: string | null;
  action: Exclude<Action, "off">;
  message: string;
}

/** What a webhook gets. */
export interface Alert {
  /** The same when a delivery is repeated. */
  id: string;
  kind: AlertKind;
  pipeline: string;
  table: string;
  run: string | null;
  title: string;
  details: string[];
  raisedAt: string;
}

export interface Freshness {
  /** When new rows last came. Null if none ever did. */
  lastDataAt: string | null;
  ageSeconds: number | null;
  /** The pipeline's limit, if it has one. */
  within: string | null;
  stale: boolean;
  /** It is stale, and the pipeline says `stop`. */
  fails: boolean;
}

export interface Quality {
  pipeline: string;
  table: string;
  /** The percentage of rows that passed in the latest run that read any. */
  score: number | null;
  /** That score less the median of the runs before it, in points. */
  trend: number | null;
  /** Those that read a file and were not undone, the oldest first. */
  runs: { run: string; startedAt: string; status: Status; score: number; rows: RowCounts; findings: number }[];
  /** The rows of the latest file that loaded any, and the median of those before it. */
  volume: { latest: number | null; usual: number | null };
  /** Those of files that wait, and of each source's latest load. */
  findings: (Finding & { file: string; question: number | null })[];
  openQuestions: number;
  /** For documents: the spot checks that have been answered, and how many of them found nothing to correct. */
  spotChecks?: { answered: number; right: number };
  freshness: Freshness;
  undeliveredAlerts: number;
  warnings: string[];
}
