import { addTo, entry } from "../../maps.js";
import { editDistance } from "../edit-distance.js";
import { MISSING, type SampledColumn } from "../sample.js";
import type { KeyGroup, Votes } from "./tally-groups.js";

/** What one column, the key, says of another. */
export interface Rule {
  /** How much better than chance the key foretells the column, from 0 to 1. */
  strength: number;
  /** Whether a value other than its group's commonest is probably wrong. */
  accuses(keyId: number, valueId: number, value: string): boolean;
  /** Whether a blank is, in a group that has a value. */
  expectsValue: boolean;
}

const LEAST_STRENGTH = 0.88;
/** Agreeing cells that chance does not account for. Among many pairs of columns, some agree a little by luck. */
const LEAST_EVIDENCE = 15;
const LONGEST = 300;

/** Close enough to be the same thing misspelled or added to. Another number is another thing. */
function resembles(value: string, usual: string): boolean {
  if (value.length > LONGEST || value.replace(/\d+/g, "0") === usual.replace(/\d+/g, "0")) return false;
  if (usual.length >= 3 && value.startsWith(usual) && /^[^\p{L}\p{N}]/u.test(value.slice(usual.length))) return true;
  const most = Math.min(20, Math.ceil(usual.length / 3));
  return usual.length > 1 && editDistance(value.toLowerCase(), usual.toLowerCase(), most) <= most;
}

/**
 * The rule that each group has one value, if the rows bear it out. An exception that repeats, or that takes over from
 * some row on, is taken as meant: two towns share a name, and a price changes.
 */
export function weighRule(groups: KeyGroup[], column: SampledColumn, votes: Votes, isQuantity: boolean): Rule | null {
  const { ids, values, counts } = column;
  const { leader, forLeader, trials } = votes;
  const leading = new Map<number, number>();
  for (const { id } of groups) {
    const [value = MISSING, cells = 0] = [leader[id], forLeader[id]];
    if (cells > 1) addTo(leading, value, cells);
  }
  if (leading.size < 2) return null;
  const isSlip = (keyId: number, id: number, value: string) =>
    !isQuantity &&
    (leading.get(id) ?? 0) * 2 <= (counts[id] ?? 0) &&
    (counts[id] ?? 0) <= Math.max(2, (counts[leader[keyId] ?? 0] ?? 0) / 5) &&
    resembles(value, values[leader[keyId] ?? 0] ?? "");

  const meant = new Set<number>();
  let [slips, strays, repeats, blanks] = [0, 0, 0, 0];
  for (const { id: keyId, rows } of groups) {
    const others = new Map<number, number[]>();
    let [first, last] = [Infinity, -1];
    for (const row of rows) {
      const id = ids[row] ?? MISSING;
      if (id === MISSING) blanks += Number((votes.voters[keyId] ?? 0) > 0);
      else if (id !== leader[keyId]) entry(others, id, () => []).push(row);
      else [first, last] = [Math.min(first, row), row];
    }
    for (const [id, at] of others) {
      const isChange = (at[0] ?? 0) > last || (at.at(-1) ?? 0) < first;
      if (isSlip(keyId, id, values[id] ?? "")) slips += at.length;
      else if (at.length === 1 || (!isChange && at.length <= Math.min(rows.length / 10, (counts[id] ?? 0) / 2))) {
        strays += at.length;
        if (isChange && isQuantity) meant.add(keyId * values.length + id);
      } else {
        repeats += at.length;
        meant.add(keyId * values.length + id);
      }
    }
  }

  const led = [...leading.values()];
  const chance = led.reduce((a, b) => Math.max(a, b)) / led.reduce((a, b) => a + b);
  const evidence = trials * (1 - chance);
  const strength = 1 - (strays + repeats) / evidence;
  if (evidence < LEAST_EVIDENCE || strength < LEAST_STRENGTH || slips > trials * 0.15) return null;
  // Discounts and habits look like rules with exceptions, so amounts and choices among a few are allowed fewer.
  const allowed = isQuantity ? 0.01 : leading.size <= 10 ? 0.02 : 0.06;
  const isStrict = strays <= Math.max(leading.size > 3 ? 2 : 1, trials * allowed) && repeats <= strays;
  // Two against one is enough only where the rule hardly ever fails.
  const leastLead = strength > 0.95 ? 2 : 3;
  return {
    strength,
    expectsValue: blanks <= Math.max(1, trials / 10),
    accuses(keyId, valueId, value) {
      const lead = forLeader[keyId] ?? 0;
      if (lead < 2 || lead * 2 <= (votes.voters[keyId] ?? 0)) return false;
      if (isSlip(keyId, valueId, value)) return true;
      return isStrict && lead >= leastLead && (valueId < 0 || !meant.has(keyId * values.length + valueId));
    },
  };
}
