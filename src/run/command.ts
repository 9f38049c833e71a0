// The command after a load. It comes from a pipeline file that this process has read, and is never stored.
import { spawn } from "node:child_process";
import { LOCKS } from "../postgres/locks.js";
import { displayName, resolveTable } from "../postgres/table-name.js";
import { codeOf } from "../spec/errors.js";
import { type Pipeline, targetsOf } from "../spec/pipeline.js";
import type { CommandReport, RunReport } from "../spec/run-report.js";
import { type DueLoad, loadsDueCommand, markCommandRan } from "../store/outcomes.js";
import { finishRun } from "../store/runs.js";
import type { Context } from "./context.js";
import type { OpenPipeline } from "./open-pipeline.js";

const TIMEOUT_SECONDS = 3600;
const KILL_AFTER_MS = 5000;

export function commandOf({ command }: Pipeline): { run: string[]; timeoutSeconds: number } | undefined {
  if (!command) return undefined;
  const { run, timeoutSeconds = TIMEOUT_SECONDS } = Array.isArray(command) ? { run: command } : command;
  return { run, timeoutSeconds };
}

/** The tables that its rows go to, as its file spells them. The main one comes first. */
function tablesOf(pipeline: Pipeline): string[] {
  const all = [...targetsOf(pipeline), ...Object.values(pipeline.documents?.types ?? {})];
  return [...new Set(all.map(({ table }) => table))];
}

/** The loads since the command last succeeded, whichever process made them. */
export async function dueLoads(context: Context, pipeline: Pipeline): Promise<DueLoad[]> {
  if (!pipeline.command) return [];
  const database = await context.database();
  const tables: string[] = [];
  for (const table of tablesOf(pipeline)) tables.push(displayName(await resolveTable(database, table)));
  return loadsDueCommand(database, pipeline.name, tables);
}

/** Starts the command if rows have come since it last succeeded, and puts how that went into the run's report. */
export async function runCommand(context: Context, open: OpenPipeline, report: RunReport): Promise<RunReport> {
  const { pipeline } = open;
  if (!pipeline.command || report.dryRun) return report;
  const database = await context.database();
  return database.locked(LOCKS.drops, `command ${pipeline.name}`, async () => {
    const loads = await dueLoads(context, pipeline);
    if (loads.length === 0) return report;
    const start = performance.now();
    const problem = await execute(context, open, variablesOf(pipeline, report, loads));
    context.checkRunning();
    const command: CommandReport = {
      status: problem ? "failed" : "success",
      ms: Math.round(performance.now() - start),
    };
    if (problem) command.message = `The rows are in, but the command ${problem}. The next run starts it again.`;
    else await markCommandRan(database, loads);
    const followed: RunReport = { ...report, ...(problem && { status: "failed" }), command };
    await finishRun(database, followed);
    return followed;
  });
}

export const hasSucceeded = ({ status }: RunReport) => status !== "failed" && status !== "waiting";

function variablesOf({ name, target }: Pipeline, { run, rows }: RunReport, loads: DueLoad[]) {
  return {
    SLUICE_PIPELINE: name,
    SLUICE_TABLE: target.table,
    SLUICE_RUN: run,
    SLUICE_ROWS_READ: String(rows.read),
    SLUICE_ROWS_LOADED: String(rows.loaded),
    SLUICE_ROWS_HELD: String(rows.held),
    SLUICE_ROWS_NEW: String(loads.reduce((sum, { loaded }) => sum + loaded, 0)),
  };
}

/** Gives what went wrong, if anything did. It quotes no argument, since one may be a secret. */
function execute({ env, options: { signal } }: Context, open: OpenPipeline, variables: Record<string, string>) {
  const { run: [program = "", ...args] = [], timeoutSeconds = 0 } = commandOf(open.pipeline) ?? {};
  return new Promise<string | null>((resolve) => {
    // In a process group of its own, so that what it starts is stopped with it.
    const child = spawn(program, args, {
      cwd: open.folder,
      env: { ...env, ...variables },
      stdio: ["ignore", 2, 2],
      detached: process.platform !== "win32",
    });
    const send = (name: NodeJS.Signals) => {
      try {
        if (child.pid) process.kill(process.platform === "win32" ? child.pid : -child.pid, name);
      } catch {
        // It has ended.
      }
    };
    const timers: NodeJS.Timeout[] = [];
    let isStopped = false;
    const stop = () => {
      isStopped = true;
      send("SIGTERM");
      timers.push(setTimeout(send, KILL_AFTER_MS, "SIGKILL"));
    };
    const end = (problem: string | null) => {
      for (const timer of timers) clearTimeout(timer);
      signal?.removeEventListener("abort", stop);
      if (isStopped) send("SIGKILL");
      resolve(isStopped ? `was stopped after its limit of ${timeoutSeconds} s` : problem);
    };
    timers.push(setTimeout(stop, timeoutSeconds * 1000));
    signal?.addEventListener("abort", stop);
    child.on("error", (error) =>
      end(codeOf(error) === "ENOENT" ? "was not found" : `could not be started (${codeOf(error)})`),
    );
    child.on("exit", (status, name) =>
      end(status === 0 ? null : name ? `was ended by ${name}` : `ended with status ${status}`),
    );
  });
}
