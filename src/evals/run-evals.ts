import { fileURLToPath } from "node:url";
import { Context, type ModelTap } from "../run/context.js";
import { type ScratchServer, startScratchServer } from "../run/evals/scratch-server.js";
import { costOf, type ModelOptions, modelSettings, openSession } from "../run/open-models.js";
import { messageOf, SluiceError } from "../spec/errors.js";
import { noCost, sumCosts } from "../spec/report.js";
import { chooseSuites } from "./choose-suites.js";
import { Recordings } from "./recordings.js";
import { type CaseResult, type EvalResult, type SuiteResult, summarise } from "./results.js";
import type { Case, Subject, Suite } from "./suite.js";

export interface EvalProgress {
  suite: string;
  model: string;
  /** The case that starts now. */
  id: string;
  fraction: number;
}

export interface EvalOptions {
  /** Default: all that the data has. */
  suites?: string[];
  /** Default: the package's own cases. */
  data?: string;
  /** Only the cases whose id holds one of these. */
  cases?: string[];
  /** Default: `SLUICE_MODEL`, or `builtin`. */
  models?: string[];
  /** In dollars, for all models, suites and runs together. */
  budget?: number;
  repeat?: number;
  record?: string;
  replay?: string;
  env?: Record<string, string | undefined>;
  signal?: AbortSignal;
  onProgress?(progress: EvalProgress): void;
}

const OWN_CASES = fileURLToPath(new URL("../../evals", import.meta.url));
const MOST_DIFFERENCES = 100;

/** What the cases of one eval share. */
interface Bench {
  env: Record<string, string | undefined>;
  budget: number | undefined;
  purse: ModelTap["purse"];
  recordings: Recordings | undefined;
  server: Subject["server"];
}

export async function runEvals(options: EvalOptions = {}): Promise<EvalResult> {
  const { data = OWN_CASES, repeat = 1, budget, record, replay, signal } = options;
  if (record && replay)
    throw new SluiceError("usage", "--record and --replay cannot be used together", { remedy: "Use one of them." });
  if (repeat < 1) throw new SluiceError("usage", "it must be 1 or more", { place: "--repeat", remedy: "Raise it." });
  const { DATABASE_URL: _url, SLUICE_HOME: _home, SLUICE_RAW_STORE: _raw, ...env } = options.env ?? process.env;
  const chosen = await chooseSuites(data, options.suites ?? [], options.cases ?? []);
  const folder = record ?? replay;

  let starting: Promise<ScratchServer> | undefined;
  const bench: Bench = {
    env,
    budget,
    purse: budget === undefined ? undefined : {},
    recordings: folder === undefined ? undefined : await Recordings.open(folder, replay !== undefined),
    server() {
      starting ??= startScratchServer();
      return starting;
    },
  };
  const models = new Set<string>();
  for (const model of options.models?.length ? options.models : [undefined]) models.add(await checkModel(model, bench));

  const suites: SuiteResult[] = [];
  try {
    for (const { suite, cases } of chosen) {
      for (const model of models) {
        const results: CaseResult[] = [];
        for (let run = 1; run <= repeat; run++) {
          for (const each of cases) {
            const fraction = results.length / (cases.length * repeat);
            options.onProgress?.({ suite: suite.name, model, id: each.id, fraction });
            results.push(await untilAborted(() => runCase(suite, each, model, run, bench), signal));
            // A fault of the bench says nothing of the model, so it ends the eval.
            if (bench.recordings?.fault) throw bench.recordings.fault;
            await starting;
          }
        }
        suites.push(summarise(suite, model, results));
      }
    }
  } finally {
    await (await starting?.catch(() => undefined))?.close();
  }
  return { data, repeat, replayed: replay !== undefined, suites };
}

/** Gives the model's name. A wrong one, a missing key or an unknown price is said before anything is spent. */
async function checkModel(model: string | undefined, { env, budget, recordings }: Bench): Promise<string> {
  const book = async () => {};
  const context = new Context({
    env,
    modelTap: { ledger: { book }, onGiveUp() {}, recording: recordings?.of("", "") },
  });
  const settings = modelSettings(context, { model, budget });
  await openSession(context, settings, book);
  return settings.use ?? "builtin";
}

async function runCase(
  suite: Suite,
  { id, input, expected }: Case<unknown, unknown>,
  model: string,
  run: number,
  { env, budget, purse, recordings, server }: Bench,
): Promise<CaseResult> {
  let cost = noCost();
  const reasons: string[] = [];
  const modelTap: ModelTap = {
    ledger: {
      async book(call) {
        cost = sumCosts([cost, costOf(call)]);
      },
    },
    onGiveUp: (reason) => reasons.push(reason),
    recording: recordings?.of(`${suite.name}/${id}, run ${run}`, model),
    purse,
  };
  // A case's own pipeline may name a stronger model, whose work would be credited to this one.
  const models: ModelOptions = { model, escalate: "builtin", budget };

  const start = performance.now();
  const outcome = await suite
    .predict(input, { options: { env, modelTap }, models, server })
    .catch((error: unknown) => ({ error: messageOf(error) }));
  const ms = Math.round(performance.now() - start);

  const facts = { id, run, cost, ms };
  // Sluice falls back on builtin when a model gives up, and that answer is not the model's.
  if ("error" in outcome || reasons.length > 0) {
    const { counts, weight = 1 } = suite.grade(null, expected);
    const [status, notes] =
      "error" in outcome ? (["error", [outcome.error]] as const) : (["gave-up", reasons] as const);
    return { ...facts, status, score: 0, weight, predicted: null, counts, differences: [], notes: [...notes] };
  }
  const { predicted, notes = [] } = outcome;
  const { score, weight = 1, counts, differences } = suite.grade(predicted, expected);
  const worst = differences.toSorted((a, b) => Number(b.silent ?? false) - Number(a.silent ?? false));
  const status = differences.length === 0 ? "passed" : "failed";
  return { ...facts, status, score, weight, predicted, counts, differences: worst.slice(0, MOST_DIFFERENCES), notes };
}

async function untilAborted<T>(work: () => Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  signal?.throwIfAborted();
  let stop = () => {};
  try {
    return await new Promise<T>((resolve, reject) => {
      stop = () => reject(signal?.reason);
      signal?.addEventListener("abort", stop);
      work().then(resolve, reject);
    });
  } finally {
    signal?.removeEventListener("abort", stop);
  }
}
