import { fileURLToPath } from "node:url";
import { Context, type ModelTap } from "../run/context.js";
import { type ScratchServer, startScratchServer } from "../run/evals/scratch-server.js";
import { costOf, type ModelOptions, modelSettings, openSession } from "../run/open-models.js";
import { messageOf, SluiceError } from "../spec/errors.js";
import { noCost, sumCosts } from "../spec/report.js";
import { checkBaseline, compareWithBaseline, readBaseline } from "./baseline.js";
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
  /** A file to compare with. */
  baseline?: string;
  /** How far a suite's score may fall below it. */
  tolerance?: number;
  env?: Record<string, string | undefined>;
  signal?: AbortSignal;
  onProgress?(progress: EvalProgress): void;
}

const OWN_CASES = fileURLToPath(new URL("../../evals", import.meta.url));
const MOST_DIFFERENCES = 100;
const MOST_UNANSWERED = 3;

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
  if (options.tolerance !== undefined && options.baseline === undefined)
    throw new SluiceError("usage", "there is nothing to compare with", {
      place: "--tolerance",
      remedy: "Add --baseline FILE.",
    });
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

  const baseline = options.baseline === undefined ? undefined : await readBaseline(options.baseline);
  const names = chosen.map(({ suite }) => suite.name);
  if (baseline) checkBaseline(baseline, names, [...models]);

  const suites: SuiteResult[] = [];
  const checkAnswers = answerCheck();
  try {
    for (const { suite, cases } of chosen) {
      for (const model of models) {
        const results: CaseResult[] = [];
        for (let run = 1; run <= repeat; run++) {
          for (const each of cases) {
            const fraction = results.length / (cases.length * repeat);
            options.onProgress?.({ suite: suite.name, model, id: each.id, fraction });
            const result = await untilAborted(() => runCase(suite, each, model, run, bench), signal);
            results.push(result);
            // A fault of the bench says nothing of the model, so it ends the eval.
            if (bench.recordings?.fault) throw bench.recordings.fault;
            await starting;
            checkAnswers(model, result);
          }
        }
        suites.push(summarise(suite, model, results));
      }
    }
  } finally {
    await (await starting?.catch(() => undefined))?.close();
  }
  const result = { data, repeat, replayed: replay !== undefined, suites };
  return baseline ? { ...result, baseline: compareWithBaseline(result, baseline, options) } : result;
}

/** A wrong key or address would otherwise be tried for every case, and be reported as a score of 0. */
function answerCheck() {
  const answered = new Set<string>();
  const unanswered = new Map<string, number>();
  return (model: string, { status, modelUsed, cost, notes }: CaseResult) => {
    if (cost.outputTokens > 0 || (modelUsed && status !== "gave-up")) answered.add(model);
    if (answered.has(model) || status !== "gave-up") return;
    unanswered.set(model, (unanswered.get(model) ?? 0) + 1);
    if (unanswered.get(model) === MOST_UNANSWERED)
      throw new SluiceError("model", `it answered in none of its first ${MOST_UNANSWERED} cases, so it is not scored`, {
        place: model,
        remedy: notes[0] ?? "",
      });
  };
}

/** Gives the model's name. A wrong one, a missing key or an unknown price is said before anything is spent. */
async function checkModel(model: string | undefined, { env, budget, recordings }: Bench): Promise<string> {
  const book = async () => {};
  const context = new Context({
    env,
    modelTap: { ledger: { book }, onGiveUp() {}, recording: recordings?.of("", "") },
  });
  const settings = modelSettings(context, { model });
  await openSession(context, settings, book);
  // A load's remedy is to put the price in its pipeline file, and an eval has none.
  await openSession(context, modelSettings(context, { model, budget }), book).catch((error) => {
    if (!(error instanceof SluiceError)) throw error;
    throw new SluiceError(error.code, error.problem, { place: error.place, remedy: "Leave --budget out." });
  });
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

  const modelUsed = ("error" in outcome ? undefined : outcome.modelUsed) ?? cost.calls > 0;
  const facts = { id, run, modelUsed, cost, ms };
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
