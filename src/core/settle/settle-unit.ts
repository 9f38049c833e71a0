import type { StepOf } from "../../spec/mapping.js";
import { list, quote } from "../../spec/words.js";
import { median } from "../monitor/statistics.js";
import { mentions, nameWords } from "../name-words.js";
import { isStored } from "../profile/column-profile.js";
import { currenciesOf, currencyNamedBy, isSameCurrency } from "../values/currency.js";
import { cite } from "./decide.js";
import { causeOf } from "./inquiry.js";
import { FEW, type Subject } from "./reading.js";

type NumberStep = StepOf<"number">;

/** The signs that may be dropped. Dropping one loses nothing. Dropping two would add euros to dollars. */
export function settleCurrency(given: NumberStep, { profile, target, origin, inquiry }: Subject): string[] {
  const found = [...profile.numbers.currencies].sort(([, a], [, b]) => b.count - a.count);
  const signs = found.map(([sign]) => sign);
  const known = origin === "proposed" ? [] : (given.currency ?? []);
  const named = currencyNamedBy(nameWords(target.name));
  // Accountants put a sign on the first row alone. A code on a few rows, or cents on any, set those rows apart.
  const signed = found.reduce((sum, [, tally]) => sum + tally.count, 0);
  const mayBeOfAll = (sign: string) => sign !== "¢" && (/\p{Sc}/u.test(sign) || signed * 2 >= profile.numbers.count);
  const [main] = signs.filter((sign) => (named ? currenciesOf(sign).includes(named) : mayBeOfAll(sign)));
  const own = known.length > 0 ? known : main ? [main] : [];
  const kept = [...new Set([...own, ...signs.filter((sign) => own.some((other) => isSameCurrency(sign, other)))])];
  const others = found.filter(([sign]) => !kept.includes(sign));
  if (others.reduce((sum, [, tally]) => sum + tally.count, 0) <= profile.numbers.count * FEW) return kept;

  const all = [...kept, ...others.map(([sign]) => sign)].sort();
  const together = inquiry.confirm({
    cause: causeOf("currencies", target.name, ...all),
    stage: "infer",
    column: target.name,
    question: `${quote(profile.name)} has amounts in ${list(all)}. Load them all into ${target.name}, unconverted and without their signs?`,
    evidence: cite(profile.name, ...found.map(([, tally]) => tally)),
  });
  return together ? all : kept;
}

const inPoints = mentions("percent* pct perc prozent* pourcent* porcent* procent*");
const inFractions = mentions("fraction ratio proportion");

/** How a column of this name or description keeps 5%, if it says. */
export function percentNamedBy(...texts: (string | undefined)[]): NumberStep["percent"] {
  return inFractions(...texts) ? "fraction" : inPoints(...texts) ? "points" : undefined;
}

/** Whether 5% is 5 or 0.05 depends on the target, not on the file. */
export function settlePercent(given: NumberStep, subject: Subject): NumberStep["percent"] {
  const { profile, target, origin, inquiry } = subject;
  if (given.percent && origin !== "proposed") return given.percent;
  const { percents, count } = profile.numbers;
  if (percents.count === 0 || percents.count <= count * FEW) return undefined;

  const shown = percentShownBy(subject);
  if (shown) {
    inquiry.notes.add(
      `Percentages in ${quote(profile.name)} were loaded so that 5% is ${shown === "points" ? 5 : 0.05}.`,
    );
    return shown;
  }
  const answer = inquiry.ask({
    cause: causeOf("percent", target.name),
    stage: "map",
    column: target.name,
    question: `Does ${target.name} keep 5% as a fraction (0.05) or in points (5)?`,
    options: ["fraction", "points"],
    suggestion: given.percent ?? null,
    evidence: cite(profile.name, percents),
  });
  return answer === "points" ? "points" : "fraction";
}

function percentShownBy({ profile, target }: Subject): NumberStep["percent"] {
  const limit = Math.min(...(target.max ?? []).map(({ value }) => Number(value)));
  const held = (target.samples ?? []).map((sample) => Math.abs(Number(sample)));
  if (limit <= 1) return "fraction";
  if (target.type === "integer" || limit === 100) return "points";
  const named = percentNamedBy(target.name, target.description);
  // Zero is the same either way.
  const sizes = held.filter((size) => size > 0);
  const given = profile.samples.map((text) => Number(text.replace(",", ".").replace(/[^\d.]/g, ""))).filter(Boolean);
  if (sizes.length >= 5 && given.length > 0) return percentByValues(median(given), sizes, named);
  const isNew = (!target.databaseType || target.untyped) && held.length === 0;
  // A workbook keeps the fraction itself, which will do where no value of the table speaks against it.
  const isAsStored = isStored(profile) && held.every((size) => size <= 1);
  return named ?? (isNew || isAsStored ? "fraction" : undefined);
}

/** Which reading puts the file's usual percentage among the table's values. The less clear that is, the more the name counts. */
function percentByValues(usual: number, sizes: number[], named: NumberStep["percent"]): NumberStep["percent"] {
  const timesOff = (size: number) => Math.max(1, Math.min(...sizes) / size, size / Math.max(...sizes));
  const off = { points: timesOff(usual), fraction: timesOff(usual / 100) };
  const [nearer, further] =
    off.points <= off.fraction ? (["points", "fraction"] as const) : (["fraction", "points"] as const);
  const arePlainlyPoints = nearer === "points" && median(sizes) > 2;
  if (off[nearer] > 3 && !arePlainlyPoints) return undefined;
  const lead = off[further] / off[nearer];
  if (lead < 3) return named;
  return lead >= 10 || named !== further ? nearer : undefined;
}
