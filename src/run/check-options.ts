// Plain JavaScript has no compiler to catch `dryrun`, and a load that passed over it would write its rows.
import { SluiceError } from "../spec/errors.js";
import { list, quote } from "../spec/words.js";

const MODEL = ["model", "escalate", "budget"] as const;
const STUDY = [...MODEL, "read"] as const;
const ANSWERED = [...STUDY, "dates", "decimal", "timezone", "yes", "maxHeld"] as const;
const MODE = ["mode", "key", "latestBy", "closeMissing"] as const;
const TARGET = ["table", "like", "schema", "describe"] as const;
const RUN = [...ANSWERED, ...MODE, "force", "dryRun"] as const;
const DIALOGUE = ["ask", "fill", "correct", "confirmFix"] as const;

const OPTIONS = {
  Sluice: ["databaseUrl", "home", "rawStore", "env", "onEvent", "signal", "logger", "modelTap"],
  load: [...RUN, "table"],
  run: [...RUN, "files", "from", "to", "watermark"],
  replay: [...ANSWERED, "dryRun", "pipeline"],
  undo: ["dryRun"],
  prune: ["run", "olderThan"],
  infer: STUDY,
  flag: STUDY,
  map: [...STUDY, ...TARGET],
  onboard: [...ANSWERED, ...MODE, ...TARGET, ...DIALOGUE, "instructions", "output", "force", "suggestRules", "say"],
  fix: ["by", "run", "pipeline", "accept", "correct"],
  dismiss: ["by", "run", "rows"],
  review: ["by", "change"],
  suggest: [...ANSWERED, ...MODE, "pipeline", "table", "file", "say"],
  export: ["output", "format", "formulaGuard", "lineage"],
} as const;

type Method = keyof typeof OPTIONS;

/** Throws at an option that the method does not have. It does not compile where the list above lacks one. */
export function checked<Name extends Method, Options extends object>(
  method: Name,
  options: Options & Record<Exclude<keyof Options, (typeof OPTIONS)[Name][number]>, never>,
): Options {
  const known: readonly string[] = OPTIONS[method];
  const [unknown] = Object.entries(options).find(([name, value]) => value !== undefined && !known.includes(name)) ?? [];
  if (unknown === undefined) return options;
  const alike = (name: string) => name.toLowerCase().replace(/[-_]|s$/g, "");
  const meant = known.filter((name) => alike(name) === alike(unknown));
  throw new SluiceError("usage", `there is no option ${quote(unknown)}`, {
    place: method,
    remedy: `Use ${list(meant.length > 0 ? meant : known.filter((name) => name !== "modelTap"), "or", 30)}.`,
  });
}
