import { judgeLastBalance } from "./balances.js";
import { isMeasure } from "./cell-kind.js";
import type { Profile } from "./profile.js";
import { firstFilled, type Row } from "./row.js";
import { judgeSubtotal } from "./subtotals.js";
import { isTelling, type Sums } from "./sums.js";
import { AVERAGE_WORDS, totalWording } from "./wording.js";

type Verdict = "total" | "unsure" | undefined;

/**
 * Whether a row is a total. Its wording alone never decides, since a customer may be called Total: the row must also
 * add up, or lack what every other row has.
 */
export function judgeTotal(row: Row, profile: Profile, sums: Sums, isLast: boolean): Verdict {
  const byLead = judgeByLead(row, profile, sums, isLast);
  if (byLead === "total" || (!byLead && totalWording(row.cells[firstFilled(row)] ?? "") === "whole")) return byLead;
  const byRest = judgeSubtotal(row, profile, sums);
  return byRest === "total" ? byRest : (byLead ?? byRest ?? (isLast ? judgeLastBalance(row, profile) : undefined));
}

/** Goes by the first cell that is filled. */
function judgeByLead(row: Row, profile: Profile, sums: Sums, isLast: boolean): Verdict {
  const addsUp = (leastRows: number) => sums.check(row, leastRows)?.map(({ isSum }) => isSum);
  const labelColumn = firstFilled(row);
  const label = row.kinds[labelColumn] === "text" ? (row.cells[labelColumn] ?? "") : "";
  const wording = totalWording(label);
  const others = row.kinds.filter(
    (kind, column) => kind !== "empty" && kind !== "missing" && !(label && column === labelColumn),
  );
  const isOnlyNumbers = others.every((kind) => kind === "number");
  const lacks = profile.kinds.filter(
    (_, column) => profile.required[column] && (row.kinds[column] ?? "empty") === "empty",
  );

  if (AVERAGE_WORDS.includes(label.trim().replace(/:$/, "").toLowerCase())) {
    if (!isOnlyNumbers || others.length === 0 || !isLast) return undefined;
    return isMeasure(profile.kinds[labelColumn]) ? "total" : "unsure";
  }
  if (!wording) {
    const descriptive = profile.kinds.filter((kind, column) => profile.required[column] && kind !== "number");
    const isUnlabelled = !label && isOnlyNumbers && labelColumn > 0 && descriptive.length > 0;
    if (!isLast || !isUnlabelled || lacks.length < descriptive.length) return undefined;
    const checks = addsUp(2);
    // A row that lacks one cell may just be incomplete.
    if (checks?.includes(true))
      return row.cells.some(isTelling) && (lacks.length > 1 || checks.length > 1) ? "total" : "unsure";
    return checks === undefined ? "unsure" : undefined;
  }

  const isOutOfPlace = isMeasure(profile.kinds[labelColumn]);
  const lacksKey = lacks.includes("date") || (labelColumn > 0 && profile.required[0] && profile.kinds[0] !== "text");
  if (!isOnlyNumbers) {
    if (isOutOfPlace || (wording === "whole" && lacksKey)) return row.kinds.includes("date") ? "unsure" : "total";
    return wording === "whole" && isLast && addsUp(2)?.includes(true) ? "unsure" : undefined;
  }
  if (isOutOfPlace) return "total";
  if (others.length === 0) return wording === "whole" && lacks.length > 0 ? "unsure" : undefined;
  const checks = addsUp(wording === "whole" || sums.hasSections ? 1 : 2);
  const isBare = lacks.some((kind) => kind !== "number");
  if (checks?.includes(true) && (isBare || (wording === "whole" && (isLast || !checks.includes(false)))))
    return "total";
  if (wording === "part") return lacksKey || lacks.length > 1 || checks?.includes(true) ? "unsure" : undefined;
  if (lacksKey || (isLast && lacks.length > 1) || /^(?:grand|sub)|:\s*$/i.test(label.trim())) return "total";
  return isLast || isBare || (sums.isEmpty && !profile.repeatsTotal) ? "unsure" : undefined;
}
