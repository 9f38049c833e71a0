import type { Cost } from "../spec/report.js";
import type { Mode, Stage } from "../spec/types.js";
import { capitalised } from "./wording.js";

export const number = (value: number) => value.toLocaleString("en-US");
export const compact = (value: number) => value.toLocaleString("en-US", { notation: "compact" });
export const counted = (value: number, noun: string) => `${number(value)} ${noun}${value === 1 ? "" : "s"}`;

/** Rounded down, so that 100% always means every row. */
export const percent = (value: number) => `${Math.floor(value * 10 + 1e-9) / 10}%`;

export function dollars(usd: number | null): string {
  if (usd === null) return "Unknown";
  if (usd > 0 && usd < 0.0001) return "< $0.0001";
  return usd.toLocaleString("en-US", { style: "currency", currency: "USD", maximumFractionDigits: usd < 1 ? 4 : 2 });
}

export function duration(ms: number): string {
  if (ms < 999.5) return `${Math.round(ms)} ms`;
  if (ms < 59_950) return `${(ms / 1000).toFixed(1)} s`;
  const seconds = Math.round(ms / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

export function size(bytes: number): string {
  if (bytes < 1000) return counted(bytes, "byte");
  if (bytes >= 1e9) return `${number(Math.round(bytes / 1e8) / 10)} GB`;
  return bytes < 1e6 ? `${Math.round(bytes / 1000)} kB` : `${number(Math.round(bytes / 1e5) / 10)} MB`;
}

export const moment = (iso: string) =>
  new Date(iso).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

/** A file that came from a folder is known by its whole path. */
export const fileName = (path: string) =>
  /^(?:\/|[A-Za-z]:\\)/.test(path) ? (path.split(/[/\\]/).at(-1) ?? path) : path;

export const sentence = (text: string) => `${capitalised(text)}${/[.?!:]$/.test(text) ? "" : "."}`;

export const STAGE_NAMES: Record<Stage, string> = {
  extract: "Read the file",
  infer: "Detect formats",
  map: "Match columns",
  transform: "Convert values",
  classify: "Add labels",
  validate: "Check rules",
  load: "Load",
};

export const MODE_NAMES: Record<Mode, string> = {
  append: "Add the rows",
  upsert: "Add new rows, update known ones",
  replace: "Replace all rows",
  scd2: "Keep each row's history",
};

export function filesTitle([first]: string[], files: number): string {
  if (first === undefined) return "Run without a file";
  return files > 1 ? `${fileName(first)} and ${number(files - 1)} more` : fileName(first);
}

/** A model that was called has used tokens, so none means that it did not say. */
export function tokens({ calls, inputTokens, outputTokens }: Cost): string {
  return calls > 0 && inputTokens + outputTokens === 0 ? "Unknown" : number(inputTokens + outputTokens);
}
