import type { Flag, FlagResult } from "../../run/study/flag.js";
import { count, list, quote } from "../../spec/words.js";
import { paint, printable } from "./terminal.js";

const CAUSES_PER_COLUMN = 8;

function groupBy(flags: Flag[], keyOf: (flag: Flag) => string): Flag[][] {
  const groups = new Map<string, Flag[]>();
  for (const flag of flags) {
    const key = keyOf(flag);
    if (!groups.get(key)?.push(flag)) groups.set(key, [flag]);
  }
  return [...groups.values()].sort((a, b) => b.length - a.length);
}

/** Each column's flags by cause, those with the most cells first. */
export function flagLines({ flags, rows }: FlagResult): string[] {
  if (flags.length === 0) return [`Nothing looks wrong in ${count(rows, "row")}.`];
  const columns = groupBy(flags, ({ column }) => column).flatMap((cells) => {
    const causes = groupBy(cells, ({ value, reason }) => JSON.stringify([value, reason]));
    const more = causes.length - CAUSES_PER_COLUMN;
    return [
      "",
      `${paint("bold", printable(cells[0]?.column ?? ""))}: ${count(cells.length, "cell")}`,
      ...causes.slice(0, CAUSES_PER_COLUMN).flatMap(causeLines),
      ...(more > 0 ? [`  and ${count(more, "more cause")}; --json has them all`] : []),
    ];
  });
  const verb = flags.length === 1 ? "looks" : "look";
  return [`${count(flags.length, "cell")} in ${count(rows, "row")} ${verb} wrong. Nothing was changed.`, ...columns];
}

function causeLines(cells: Flag[]): string[] {
  const { value, reason, suggestion } = cells[0] as Flag;
  const lines = cells.map(({ line }) => `${line}`);
  const change = suggestion === null ? "" : ` -> ${suggestion === "" ? "empty" : quote(suggestion)}`;
  const where = `${cells.length === 1 ? "line" : "lines"} ${list(lines, "and", 6)}`;
  return [
    printable(`  ${value === "" ? "empty" : quote(value)}${change}, ${where}`),
    `    ${paint("dim", printable(reason))}`,
  ];
}
