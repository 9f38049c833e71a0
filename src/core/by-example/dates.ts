import type { Step } from "../../spec/mapping.js";
import { MOMENT_TOKENS } from "../steps/format.js";
import { EPOCH_RANGES, type EpochUnit } from "../steps/time.js";
import { type Moment, parseMoment, secondsOf } from "../values/moment.js";
import { assemble } from "./assemble.js";
import { dateReadings, yearlessReadings } from "./date-readings.js";
import { after, type Candidate, isText, preceded, shared, type Task } from "./task.js";

const MOST_SHIFT = 400 * 86_400;

/** Programs that read a date or time, perhaps move it, and write it or some of its parts. */
export function byDates(task: Task): Candidate[] {
  const yearless = yearlessReadings(task.inputs, task.now).flatMap(({ steps, cost }) => {
    const read = after(steps, task);
    return read
      ? preceded(
          steps,
          cost,
          writings(read, (token) => /^(M+|DD?|Do|Q)$/.test(token)),
        )
      : [];
  });
  if (!task.inputs.every((input) => /\d/.test(input))) return yearless;
  const epochs = (Object.keys(EPOCH_RANGES) as EpochUnit[]).map(
    (unit): Candidate => ({ steps: [{ op: "epoch", unit }], cost: 1.5 }),
  );
  let written: Moment[][] | undefined;
  const whole = [...dateReadings(task.inputs, task.others, task.now), ...epochs].flatMap(({ steps, cost }) => {
    const read = after(steps, task);
    if (!read) return [];
    written ??= dateReadings(task.outputs, [], task.now).map((reading) =>
      momentsOf(after(reading.steps, { ...task, inputs: task.outputs })),
    );
    const moved = movesOf(momentsOf(read), written).flatMap((move) => {
      const rest = after(move.steps, read);
      return rest ? preceded(move.steps, move.cost, writings(rest)) : [];
    });
    return preceded(steps, cost, [...writings(read), ...moved]);
  });
  return [...whole, ...yearless];
}

const momentsOf = (task: Task | null) => task?.inputs.flatMap((input) => parseMoment(input) ?? []) ?? [];

function movesOf(moments: Moment[], written: Moment[][]): Candidate[] {
  const moves: Candidate[] = [];
  if (moments.every(({ date, offset }) => date && offset))
    moves.push({ steps: [{ op: "zone", to: "UTC" }], cost: 0.5 });
  else if (moments.every(({ date, time }) => date && time))
    moves.push({ steps: [{ op: "zone", from: "UTC" }], cost: 1.5 });
  // One example would fit any shift.
  if (moments.length < 2) return moves;
  for (const targets of written.filter(({ length }) => length === moments.length)) {
    const shift = shared(moments.map((moment, n) => secondsBetween(moment, targets[n] ?? moment)));
    if (shift && Math.abs(shift) < MOST_SHIFT)
      moves.push({ steps: [{ op: "compute", expression: `addSeconds(value, ${spellSeconds(shift)})` }], cost: 2 });
  }
  return moves;
}

function secondsBetween(from: Moment, to: Moment): number {
  const seconds = secondsOf({ ...to, offset: null }) - secondsOf({ ...from, offset: null });
  return from.date && to.date ? seconds : ((seconds % 86_400) + 86_400) % 86_400;
}

function spellSeconds(seconds: number): string {
  if (seconds % 86_400 === 0) return `${seconds / 86_400} * 86400`;
  return seconds % 900 === 0 ? `${seconds / 3600} * 3600` : String(seconds);
}

const RARE = new Set(["DDD", "DDDD", "W", "WW", "GGGG", "Q", "SSS", "YY"]);
const UNPADDED = new Set(["M", "D", "H", "h", "W", "DDD"]);

/** Ways to get the outputs from dates and times in plain spelling. */
function writings(task: Task, allowed = (_token: string) => true): Candidate[] {
  const same = (values?: string[]) => values?.every((value, n) => value === task.outputs[n]);
  if (same(task.inputs)) return [{ steps: [], cost: 0 }];
  for (const part of ["date", "time", "seconds"] as const) {
    if (same(after([{ op: "keep", part }], task)?.inputs)) return [{ steps: [{ op: "keep", part }], cost: 0.3 }];
  }
  const moments = momentsOf(task);
  const tokens = [...MOMENT_TOKENS]
    .filter(([token]) => allowed(token))
    .map(([token, write]) => ({ token, values: moments.map(write).filter(isText) }))
    .filter(({ values }) => values.length === task.outputs.length);

  const cases = [undefined, "upper", "lower"] as const;
  return cases.flatMap((to) =>
    // Where the examples leave open whether a number is padded, it follows the numbers that they do show.
    [true, false].flatMap((padded): Candidate[] => {
      const pieces = tokens.map(({ token, values }) => ({
        token,
        values: values.map((value) => (to === "upper" ? value.toUpperCase() : to ? value.toLowerCase() : value)),
        cost:
          (RARE.has(token) ? 0.7 : 0.3) +
          (token[0] === "h" ? 0.03 : 0) +
          (/^(MM?|DD?|HH?|hh?|WW?)$/.test(token) && UNPADDED.has(token) === padded ? 0.1 : 0),
      }));
      const assembly = assemble(task.outputs, pieces);
      if (!assembly) return [];
      const used = assembly.parts.flatMap((part) => (isText(part) ? [] : part.token));
      const names = assembly.parts.map((part) => (isText(part) ? fixedText(part, used) : part.token));
      // 9 AM reads the same on both clocks, and 9 PM does not.
      const as = names
        .map((name) => (used.some((token) => /^a$/i.test(token)) && /^HH?$/.test(name) ? name.toLowerCase() : name))
        .join("");
      const bias = padded === used.some((token) => /^(MMMM|A|a)$/.test(token)) ? 0.01 : 0;
      const steps: Step[] = [{ op: "format", as }, ...(to ? [{ op: "case", to } as const] : [])];
      return [{ steps, cost: assembly.cost + bias + (to ? 0.5 : 0) }];
    }),
  );
}

function fixedText(text: string, tokens: string[]): string {
  const surelyDate = tokens.some((token) => /YY|DD|HH/.test(token));
  return text === "T" ? text : text.replace(surelyDate ? /[a-z]+(?: [a-z]+)*|\[/gi : /[a-z\d#]+|\[/gi, "[$&]");
}
