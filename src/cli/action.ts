import type { Command } from "commander";
import type { Logger } from "../run/context.js";
import type { Sluice } from "../run/sluice.js";
import { messageOf, SluiceError } from "../spec/errors.js";
import type { Status } from "../spec/report.js";
import { progressBar } from "./render/progress.js";
import { printable } from "./render/terminal.js";
import { watchSignals } from "./signals.js";

export const EXIT = { ok: 0, failed: 1, usage: 2, waiting: 3 };

export const exitOf = (status: Status) =>
  status === "failed" ? EXIT.failed : status === "waiting" ? EXIT.waiting : EXIT.ok;

export const hasTerminal = () => process.stdin.isTTY === true && process.stderr.isTTY === true;

/** What a command came to. Standard output gets the one form or the other, never both. */
export interface Output {
  json: unknown;
  text(): string[];
  exit?: number;
}

export interface Invocation {
  sluice: Sluice;
  json: boolean;
  /** Aborted by Ctrl-C. */
  signal: AbortSignal;
  /** For a command that streams its output, and returns none. */
  write(text: string): Promise<void>;
}

function write(text: string): Promise<void> {
  return new Promise((resolve) => process.stdout.write(text, () => resolve()));
}

/** Runs a command's work with a Sluice, and turns its result or error into output and an exit status. */
export async function act(
  command: Command,
  work: (invocation: Invocation) => Promise<Output | undefined>,
  { windDownMs = 1000 } = {},
): Promise<void> {
  const { json = false, verbose } = command.optsWithGlobals<{ json?: boolean; verbose?: boolean }>();
  const progress = progressBar();
  const { Sluice } = await import("../run/sluice.js");
  const { signal, stopped, finish } = watchSignals(windDownMs);
  const sluice = new Sluice({ signal, onEvent: progress.update, logger: verbose ? await openLogger() : undefined });
  try {
    const output = await Promise.race([work({ sluice, json, signal, write }), stopped]);
    progress.clear();
    if (output) await write(json ? `${JSON.stringify(output.json)}\n` : `${output.text().join("\n")}\n`);
    process.exitCode = output?.exit ?? process.exitCode;
  } catch (error) {
    progress.clear();
    await fail(signal.aborted ? signal.reason : error, json, verbose);
  } finally {
    await sluice
      .close()
      .catch((error) => process.stderr.write(`sluice: the embedded database did not stop: ${messageOf(error)}\n`));
    finish();
  }
}

export async function fail(error: unknown, json: boolean, verbose = false): Promise<void> {
  const known =
    error instanceof SluiceError
      ? error
      : {
          code: "internal",
          message: `unexpected error: ${messageOf(error)}. This is a bug in Sluice; --verbose shows where.`,
        };
  process.exitCode = known.code === "usage" ? EXIT.usage : EXIT.failed;
  process.stderr.write(`sluice: ${printable(known.message)}\n`);
  if (verbose && error instanceof Error) process.stderr.write(`${error.stack}\n`);
  if (json)
    await write(`${JSON.stringify({ status: "failed", error: { code: known.code, message: known.message } })}\n`);
}

async function openLogger(): Promise<Logger> {
  const { default: pino } = await import("pino");
  const logger = pino({ level: "debug", base: null }, process.stderr);
  return { debug: (details, message) => logger.debug(details, message) };
}
