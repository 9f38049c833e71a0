import type { Command } from "commander";
import { act, EXIT } from "../action.js";
import { toCount, toNumber } from "../flags.js";

interface EvalFlags {
  data?: string;
  case?: string[];
  model?: string[];
  budget?: number;
  repeat?: number;
  record?: string;
  replay?: string;
  html?: string;
  baseline?: string;
  tolerance?: number;
  saveBaseline?: string;
}

const collect = (value: string, earlier: string[] = []) => [...earlier, value];

/** After Ctrl-C, a case has its temporary server to stop. */
const PATIENT = { windDownMs: 30_000 };

export function addEvalCommands(program: Command): void {
  const evaluate = program
    .command("eval")
    .description("score the agents, and whole loads, on labelled cases")
    .usage("[options] [suite...]")
    .argument("[suite...]", "such as mapping or pipeline; default: all that the data has")
    .option("--data <dir>", "the cases; default: Sluice's own")
    .option("--case <text>", "only cases with this in their id; may be repeated", collect)
    .option("--model <name>", "builtin or PROVIDER:NAME; repeat it to compare several", collect)
    .option("--budget <usd>", "the most to spend on all of it, in dollars", toNumber)
    .option("--repeat <n>", "run each case so often, and show the spread", toCount)
    .option("--record <dir>", "keep every model call")
    .option("--replay <dir>", "answer from a recording: no key, no network")
    .option("--html <file>", "write a report as one page")
    .option("--baseline <file>", "fail if the results are worse than these")
    .option("--tolerance <score>", "how far a score may fall below the baseline (default: 0)", toNumber)
    .option("--save-baseline <file>", "store the results as a baseline")
    .action((suites: string[], flags: EvalFlags, command) =>
      act(command, ({ signal }) => runSuites(suites, flags, signal), PATIENT),
    );

  evaluate
    .command("capture")
    .description("turn answered questions into cases, which hold real data")
    .argument("<dir>")
    .action((folder: string, _, command) =>
      act(
        command,
        async ({ signal }) => {
          const { captureCases } = await import("../../evals/capture.js");
          const { captureLines } = await import("./eval-text.js");
          const result = await captureCases(folder, {}, signal);
          return { json: result, text: () => captureLines(result) };
        },
        PATIENT,
      ),
    );
}

async function runSuites(suites: string[], flags: EvalFlags, signal: AbortSignal) {
  const { runEvals } = await import("../../evals/run-evals.js");
  const { saveBaseline } = await import("../../evals/baseline.js");
  const { writeHtmlReport } = await import("../../evals/report/html-report.js");
  const { evalLines, showProgress } = await import("./eval-text.js");

  // A report that cannot be written must not be found out after the tokens are spent.
  const { checkWritable } = await import("../../evals/files.js");
  for (const path of [flags.html, flags.saveBaseline]) if (path !== undefined) await checkWritable(path);
  const result = await runEvals({
    ...flags,
    suites,
    cases: flags.case,
    models: flags.model,
    signal,
    onProgress: showProgress,
  }).finally(showProgress);
  if (flags.html) await writeHtmlReport(flags.html, result);
  if (flags.saveBaseline) await saveBaseline(flags.saveBaseline, result);
  const written = [flags.html, flags.saveBaseline, flags.record].filter((path) => path !== undefined);
  return {
    json: result,
    text: () => evalLines(result, written, flags.case),
    exit: result.baseline?.regressions.length ? EXIT.failed : EXIT.ok,
  };
}
