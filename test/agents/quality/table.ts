import { findSuspects } from "../../../src/core/quality/find-suspects.js";

/** A table of these rows, the first being the header, in batches. */
export function tableOf([columns, ...rows], faults = []) {
  return {
    columns,
    async *batches() {
      for (let start = 0; start < rows.length; start += 500) {
        const batch = rows.slice(start, start + 500);
        yield { rows: batch, lines: batch.map((_, n) => start + n + 2), faults: start === 0 ? faults : [] };
      }
    },
  };
}

export const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));

export const suspectsOf = async (rows) => (await findSuspects(tableOf(rows))).suspects;
