import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

/** A temporary folder with these files. An object is written as JSON. */
export function folderOf(files: Record<string, string | object> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), "sluice-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
  }
  return folder;
}

export const transformCase = (id: string, pairs: string[][]) =>
  `${JSON.stringify({ id, examples: pairs.map(([input, output]) => ({ input, output })) })}\n`;

export const metricsOf = ({ metrics }) => Object.fromEntries(metrics.map(({ name, value }) => [name, value]));
