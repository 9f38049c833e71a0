import { setMaxListeners } from "node:events";
import { type Command, InvalidArgumentError } from "commander";
import type { Service } from "../../run/service/service.js";
import { interruption } from "../../spec/errors.js";
import { fail } from "../action.js";
import { toCount, toNumber } from "../flags.js";

/** Docker kills after 10 s. */
const GRACE_SECONDS = 8;
const CONCURRENCY = 4;
/** Each run holds up to six of the pool's connections. */
const MOST_AT_ONCE = 10;

interface Lifetime {
  /** Take no more work. */
  stop: AbortSignal;
  /** What is under way has had its time, and is rolled back. */
  cut: AbortSignal;
  /** As a signal would. */
  end(): void;
}

/** Unlike other commands, these end with status 0 on a signal: it is how they are meant to end. */
async function untilStopped(
  command: Command,
  pipelines: string[],
  live: (service: Service, lifetime: Lifetime) => Promise<void>,
): Promise<void> {
  const { json = false, verbose, grace = GRACE_SECONDS } = command.optsWithGlobals();
  const [stop, cut] = [new AbortController(), new AbortController()];
  setMaxListeners(0, stop.signal, cut.signal);
  const rollBack = () => cut.abort(interruption());
  const end = () => {
    if (stop.signal.aborted) return rollBack();
    stop.abort();
    setTimeout(rollBack, grace * 1000).unref();
  };
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(name, end);

  const [{ Service }, { default: pino }] = await Promise.all([import("../../run/service/service.js"), import("pino")]);
  const log = pino({ level: verbose ? "debug" : "info", base: null }, process.stderr);
  let service: Service | undefined;
  try {
    service = await Service.open({ pipelines, log, signal: cut.signal });
    await live(service, { stop: stop.signal, cut: cut.signal, end });
  } catch (error) {
    if (!stop.signal.aborted) await fail(error, json && command.name() !== "mcp", verbose);
  } finally {
    stop.abort();
    rollBack();
    await service?.close();
  }
}

const within = (least: number, most: number) => (text: string) => {
  const number = toCount(text);
  if (number >= least && number <= most) return number;
  throw new InvalidArgumentError(`It must be from ${least} to ${most}.`);
};

function toAddress(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (url && /^https?:$/.test(url.protocol) && url.pathname === "/") return url;
  throw new InvalidArgumentError("It must be an address with no path, such as https://sluice.example.com.");
}

const withGrace = (command: Command) =>
  command.option("--grace <seconds>", "how long runs may go on after SIGTERM", toNumber, GRACE_SECONDS);

export function addServeCommands(program: Command): void {
  withGrace(program.command("serve"))
    .description("run the API, the web page, drop folders, schedules and a worker")
    .argument("[pipelines...]", "pipeline files")
    .option("--port <number>", "0 takes a free one", within(0, 65_535), 4680)
    .option("--host <address>", "the address to listen on", "127.0.0.1")
    .option("--url <address>", "where users reach it, behind a proxy or under a name", toAddress)
    .option("--concurrency <runs>", "runs at once; 0 leaves them to workers", within(0, MOST_AT_ONCE), CONCURRENCY)
    .option("--max-upload <megabytes>", "the largest upload", within(1, 1e6), 1000)
    .option("--rate-limit <requests>", "a minute, from one address", within(1, 1e8), 6000)
    .action((pipelines: string[], flags, command) =>
      untilStopped(command, pipelines, async (service, lifetime) => {
        const { serve } = await import("../../server/serve.js");
        await serve(service, {
          ...flags,
          ...lifetime,
          maxUploadBytes: flags.maxUpload * 1e6,
          onReady({ url, signIn }) {
            const entry = signIn ? `Sign in with this link: ${signIn}` : "Sign in with SLUICE_TOKEN.";
            const { json } = command.optsWithGlobals();
            process.stdout.write(json ? `${JSON.stringify({ url, signIn })}\n` : `Sluice is at ${url}\n${entry}\n`);
          },
        });
      }),
    );

  withGrace(program.command("worker"))
    .description("take runs that a service has queued in the same database")
    .option("--concurrency <runs>", "runs at once, each of another pipeline", within(1, MOST_AT_ONCE), CONCURRENCY)
    .action((flags, command) =>
      untilStopped(command, [], async (service, { stop }) => {
        const { work } = await import("../../run/service/worker.js");
        service.log.info({ database: service.database.place }, "worker ready");
        await work(service, flags.concurrency, stop);
      }),
    );

  program
    .command("mcp")
    .description("serve MCP on standard input and output")
    .argument("[pipelines...]", "pipeline files")
    .action((pipelines: string[], _flags, command) =>
      untilStopped(command, pipelines, async (service, { stop, end }) => {
        const { serveStdio } = await import("../../server/serve-stdio.js");
        process.stdin.once("end", end);
        await serveStdio(service, stop);
      }),
    );
}
