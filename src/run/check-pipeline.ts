import { access, constants, stat } from "node:fs/promises";
import { delimiter, resolve } from "node:path";
import { missingPrivileges } from "../postgres/privileges.js";
import { displayName, resolveTable } from "../postgres/table-name.js";
import { findFiles } from "../sources/find-files.js";
import { checkReadable } from "../sources/local-file.js";
import { isFault, SluiceError } from "../spec/errors.js";
import { modeOf } from "../spec/mode.js";
import { filePatternsOf, type PipelineInput, remoteKindOf } from "../spec/pipeline.js";
import { count, list } from "../spec/words.js";
import { inOrder } from "./after.js";
import { commandOf } from "./command.js";
import type { Context } from "./context.js";
import { checkedVersions } from "./open-job.js";
import { modelSettings, openSessions } from "./open-models.js";
import { type OpenPipeline, openPipeline } from "./open-pipeline.js";
import { parseSchedule } from "./service/served-pipeline.js";
import { checkWindow, sourceOf } from "./sources/source-task.js";

export interface Check {
  name: "settings" | "source" | "database" | "target" | "after" | "command";
  ok: boolean;
  /** What was found, or what is wrong and what to do. */
  message: string;
}

export interface CheckResult {
  status: "success" | "failed";
  /** Each by its path, or by its name if it has none. A check that needs one which failed is left out. */
  pipelines: { pipeline: string; checks: Check[] }[];
}

/** Tries all that a run of these pipelines needs. It loads nothing, calls no model and starts no command. */
export async function checkPipelines(context: Context, given: (string | PipelineInput)[]): Promise<CheckResult> {
  if (given.length === 0) throw new SluiceError("usage", "no pipeline was given", { remedy: "Name at least one." });
  const pipelines: CheckResult["pipelines"] = [];
  const opened = new Map<OpenPipeline, Check[]>();
  for (const each of given) {
    const checks: Check[] = [];
    pipelines.push({ pipeline: typeof each === "string" ? each : each.name, checks });
    await attempt(checks, "settings", async () => {
      const open = await openPipeline(context, each);
      opened.set(open, checks);
      return checkSettings(context, open);
    });
  }
  for (const [open, checks] of opened) {
    await attempt(checks, "source", () => checkSource(context, open));
    if (await attempt(checks, "database", async () => (await context.database()).place))
      await attempt(checks, "target", () => checkTargets(context, open));
    if (open.pipeline.after) await attempt(checks, "after", () => checkOrder(context, open, [...opened.keys()]));
    if (open.pipeline.command) await attempt(checks, "command", () => checkCommand(context, open));
  }
  return { status: pipelines.every(({ checks }) => checks.every(({ ok }) => ok)) ? "success" : "failed", pipelines };
}

async function attempt(checks: Check[], name: Check["name"], work: () => Promise<string>): Promise<boolean> {
  const found = await work().then(
    (message) => ({ ok: true, message }),
    (error) => {
      if (!isFault(error)) throw error;
      return { ok: false, message: error.message };
    },
  );
  checks.push({ name, ...found });
  return found.ok;
}

async function checkSettings(context: Context, { pipeline, path }: OpenPipeline): Promise<string> {
  checkWindow(pipeline, {});
  if (pipeline.schedule !== undefined) parseSchedule(pipeline.schedule, path ?? pipeline.name);
  const settings = modelSettings(context, {}, pipeline.model);
  await openSessions(context, settings, async () => {});
  return `${pipeline.name}, with the model ${settings.use ?? "builtin"}`;
}

async function checkSource(context: Context, open: OpenPipeline): Promise<string> {
  if (remoteKindOf(open.pipeline)) {
    const source = sourceOf(context, open);
    return source.check().finally(() => source.close());
  }
  const patterns = filePatternsOf(open.pipeline);
  if (patterns.length === 0) return "none, so a run must be given its files";
  const files = await findFiles(patterns, open.folder);
  for (const file of files) await checkReadable(file, file);
  return `${count(files.length, "file")} under ${list(patterns)}`;
}

async function checkTargets(context: Context, { pipeline }: OpenPipeline): Promise<string> {
  const database = await context.database();
  const table = await resolveTable(database, pipeline.target.table);
  const found: string[] = [];
  const [trunk, ...branches] = await checkedVersions(context, database, { pipeline, table, yes: false });
  const ofDocuments = (trunk.types ?? []).flatMap(({ head, items }) => (items ? [head, items] : head));
  const hasOwnTable = !ofDocuments.some((each) => displayName(each.table) === displayName(table));
  for (const version of [...(hasOwnTable ? [trunk] : []), ...branches, ...ofDocuments]) {
    const [name, mode] = [displayName(version.table), modeOf(version.pipeline.target)];
    const { exists, grants } = await missingPrivileges(database, version.table, mode);
    if (grants.length > 0)
      throw new SluiceError("database", `this role may not ${exists ? `load into it in ${mode}` : "create it"}`, {
        place: name,
        remedy: `Have an owner run: ${grants.join("; ")}`,
      });
    found.push(`${name} ${exists ? "is there" : "will be created"}, for ${mode}`);
  }
  return found.join("; ");
}

async function checkOrder(context: Context, open: OpenPipeline, all: OpenPipeline[]): Promise<string> {
  const ordered = await inOrder(context, all, [open]);
  return list(ordered.find((each) => each.open === open)?.needs ?? []);
}

async function checkCommand({ env }: Context, { pipeline, folder }: OpenPipeline): Promise<string> {
  const [program = ""] = commandOf(pipeline)?.run ?? [];
  const folders = /[/\\]/.test(program) ? [""] : (env.PATH ?? "/usr/bin:/bin").split(delimiter);
  const endings = process.platform === "win32" ? ["", ".exe", ".com"] : [""];
  for (const path of folders.flatMap((each) => endings.map((ending) => resolve(folder, each, program + ending)))) {
    const isProgram = await access(path, constants.X_OK).then(
      async () => (await stat(path)).isFile(),
      () => false,
    );
    if (isProgram) return "its program is there";
  }
  throw new SluiceError("pipeline", "its program is not there, or may not be run", {
    remedy: "Name one on the PATH, or a path from the pipeline's folder. Each argument is an item of its own.",
  });
}
