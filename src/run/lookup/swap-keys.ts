import { object, type Verdicts } from "../../core/judge.js";
import { Misfit, type Value } from "../../core/misfit.js";
import { compileRules } from "../../core/rules/compile-rules.js";
import type { LookupColumn } from "../../spec/lookup.js";
import type { TargetColumn } from "../../spec/target.js";
import { HIDDEN } from "../quality/protect.js";
import { BETWEEN_PARTS, type Find } from "./finder.js";
import type { Misses } from "./misses.js";
import { wrongLookup } from "./resolve-lookup.js";

export interface Swapping {
  find: Find;
  /** Absent where rows are only worked out again. */
  misses?: Pick<Misses, "objection">;
  now: string;
}

/** Stands where a key has not become a value, so that nothing takes the one for the other. */
export const notLookedUp = (key: string | null) => new Misfit("unknown", "was not looked up", key);

const UNRECORDED = new Misfit("rule", "what its key stood for is not on record");

/** Those that are mapped, each after any that it is looked up within. */
export function inLookupOrder(columns: LookupColumn[], mapped: TargetColumn[]): LookupColumn[] {
  const depth = ({ lookup }: LookupColumn): number =>
    1 + Math.max(0, ...columns.filter(({ name }) => lookup.within.includes(name)).map(depth));
  return columns.filter(({ name }) => mapped.some((each) => each.name === name)).sort((a, b) => depth(a) - depth(b));
}

/** Gives what swaps the column's keys in a batch for their values. `mapped` are the columns of the batch's values. */
export function compileSwap(column: LookupColumn, mapped: TargetColumn[], { find, misses, now }: Swapping) {
  const { name, lookup, required, defaultValue = null } = column;
  const placeOf = (wanted: string) => mapped.findIndex((each) => each.name === wanted);
  const [place, scope] = [placeOf(name), lookup.within.map(placeOf)];
  const absent = lookup.within.find((_, n) => scope[n] === -1);
  if (absent !== undefined)
    throw wrongLookup(name, "within", `the file has nothing for ${absent}`, "Check the file and its mapping.");
  const unscoped = new Misfit("rule", `cannot be looked up without ${lookup.within.join(" and ")}`);
  const fit = compileRules(column, { now });
  // As COPY would store a null, and not the default.
  const check = (value: string | null) => fit(value ?? (required ? defaultValue : null));

  return async (verdicts: Verdicts): Promise<void> => {
    const { objections, filtered } = verdicts;
    const values = verdicts.values[place] ?? [];
    const settle = (row: number, value: Value) => {
      values[row] = value;
      if (value instanceof Misfit) object(verdicts, row, { column, misfit: value });
    };
    const [rows, keys]: [number[], string[]] = [[], []];
    for (let row = 0; row < values.length; row++) {
      // Only a database tells an empty text from null, and neither names a row.
      const key = values[row] === "" ? null : values[row];
      if (key === null) settle(row, check(null));
      if (typeof key !== "string") continue;
      const rest = scope.length === 0 ? null : scope.map((at) => verdicts.values[at]?.[row]);
      const isDamaged = objections.get(row)?.[0]?.misfit.kind === "damage";
      if (isDamaged || filtered.has(row) || rest?.some((part) => part instanceof Misfit))
        values[row] = notLookedUp(key);
      else if (rest?.includes(null)) settle(row, unscoped);
      else {
        rows.push(row);
        keys.push(rest ? [key, ...rest].join(BETWEEN_PARTS) : key);
      }
    }

    const outcomes = await find(keys);
    for (let n = 0; n < rows.length; n++) {
      const [row, outcome] = [rows[n] as number, outcomes.get(keys[n] as string)];
      if (typeof outcome === "string" || outcome === null) settle(row, check(outcome));
      else if (!outcome || !misses) settle(row, UNRECORDED);
      else {
        const objection = misses.objection(outcome);
        values[row] = objection.misfit;
        object(verdicts, row, objection);
      }
    }
    if (lookup.isSecret) hideKeys(verdicts, name);
  };
}

function hideKeys({ objections }: Verdicts, name: string): void {
  for (const objection of [...objections.values()].flat()) {
    const { kind, problem, value } = objection.misfit;
    if (objection.column?.name === name && value !== null) objection.misfit = new Misfit(kind, problem, HIDDEN);
  }
}
