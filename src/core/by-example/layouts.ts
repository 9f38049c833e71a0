import type { Step } from "../../spec/mapping.js";
import { assemble } from "./assemble.js";
import { among, isWord, literal, sieve, times } from "./patterns.js";
import { costOf, piecesOf, type Source, stepsOf, type TextPiece, templateOf } from "./pieces.js";
import { after, type Candidate, distinct, isText, preceded, range, shared, type Task } from "./task.js";

/** The fields of a text, as character classes, and the fixed text around them. */
interface Layout {
  classes: string[];
  /** One more than there are classes. */
  gaps: string[];
}

/** A whole field, or some characters of one that always has `width` of them. */
interface Place {
  field: number;
  span?: { from: number; to: number; width: number };
}

const MOST_FIELDS = 16;
const MOST_BRANCHES = 3;
const WIDEST = 24;

/** Programs that take inputs of one layout, or of a few, apart into fields, and put these together anew. */
export function byLayout(task: Task): Candidate[] {
  const marks = distinct([...(task.inputs[0] ?? "")]).filter(
    (mark) => !isWord(mark) && mark !== " " && task.inputs.every((input) => input.includes(mark)),
  );
  const ways = [
    ["\\d", "\\pL"],
    ["[\\d.]", "\\pL"],
    ["[\\pL\\d]"],
    ["\\S"],
    ["[\\d.,]"],
    ["[^\\s,]"],
    ...marks.slice(0, 6).map((mark) => [`[^${among(mark)}]`]),
  ];
  const tried = new Set<string>();
  return ways.flatMap((classes, order) =>
    [false, true].flatMap((byWidth) => {
      const groups = grouped(task.inputs, classes, byWidth);
      const key = JSON.stringify([groups, byWidth && order === 0]);
      if (groups.length > MOST_BRANCHES || tried.has(key)) return [];
      tried.add(key);
      return programFor(groups, task, byWidth, order * 0.02) ?? [];
    }),
  );
}

/** Phone, card and account numbers come with any punctuation, and are laid out anew from their digits alone. */
export function byDigits(task: Task): Candidate[] {
  const steps: Step[] = [{ op: "replace", pattern: "[^\\pL\\d]", with: "" }];
  const bare = after(steps, task);
  if (!bare?.inputs.every((input) => /^\d{7,}$/.test(input)) || `${bare.inputs}` === `${task.inputs}`) return [];
  const groups = grouped(bare.inputs, ["\\d"], true);
  const program = groups.length <= MOST_BRANCHES && programFor(groups, bare, true, 0);
  return program ? preceded(steps, 1, [program]) : [];
}

interface Group {
  layout: Layout;
  members: number[];
}

function grouped(inputs: string[], classes: string[], byWidth: boolean): Group[] {
  const field = sieve(classes.map((each) => `(${each}+)`).join("|"), "g");
  const groups = new Map<string, Group>();
  for (const [n, input] of inputs.entries()) {
    const layout: Layout = { classes: [], gaps: [] };
    const widths: number[] = [];
    let end = 0;
    for (const found of input.matchAll(field)) {
      // The space after a comma belongs to the comma.
      const text = found[0].trim();
      if (!text) continue;
      const start = found.index + found[0].indexOf(text);
      layout.gaps.push(input.slice(end, start));
      layout.classes.push(classes[found.indexOf(found[0], 1) - 1] ?? "");
      widths.push(byWidth && /^\d+$/.test(text) ? text.length : 0);
      end = start + text.length;
    }
    layout.gaps.push(input.slice(end));
    const key = JSON.stringify([layout, widths]);
    groups.set(key, { layout, members: [...(groups.get(key)?.members ?? []), n] });
  }
  return [...groups.values()];
}

function programFor(groups: Group[], task: Task, byWidth: boolean, cost: number): Candidate | null {
  const branches = groups
    .map((group) => branchFor(group, task, groups.length > 1, byWidth))
    .filter((each) => each !== null);
  const [only] = branches;
  if (!only || branches.length < groups.length) return null;
  if (branches.length > 1) {
    // Words that only some branches write would be their examples' outputs, learnt by heart.
    const words = branches.map(({ parts }) =>
      parts
        .filter(isText)
        .join("")
        .replace(/[^\p{L}\d]/gu, ""),
    );
    if (shared(words) === undefined) return null;
  }
  const [piece, ...more] = only.parts;
  const steps: Step[] =
    branches.length === 1 && piece && !isText(piece) && more.length === 0 && piece.changes.every(({ step }) => step)
      ? [{ op: "extract", pattern: only.pattern }, ...stepsOf(piece.changes)]
      : [{ op: "rewrite", rules: branches.map(({ pattern, as }) => ({ pattern, as })) }];
  return { steps, cost: branches.reduce((sum, branch) => sum + branch.cost, cost + 3 * (branches.length - 1)) };
}

function branchFor({ layout, members }: Group, task: Task, branching: boolean, byWidth: boolean) {
  const { classes, gaps } = layout;
  if (classes.length === 0 || classes.length > MOST_FIELDS) return null;
  const around = (fields: string[]) => `^${gaps.map((gap, n) => literal(gap) + (fields[n] ?? "")).join("")}$`;
  const whole = sieve(around(classes.map((each) => `(${each}+)`)));
  const rows = members.map((n) => whole.exec(task.inputs[n] ?? "")?.slice(1) ?? []);
  const alike = (row: string[]) =>
    !byWidth || row.every((value, n) => /\D/.test(value) || value.length === rows[0]?.[n]?.length);
  const otherRows = task.others
    .map((other) => whole.exec(other)?.slice(1) ?? [])
    .filter((row) => row.length > 0 && alike(row));
  const outputs = members.map((n) => task.outputs[n] ?? "");
  const column = (from: string[][], field: number) => from.map((row) => row[field] ?? "");

  const sources = classes.flatMap((_, field) =>
    sourcesOf(field, column(rows, field), column(otherRows, field), outputs),
  );
  const assembly = assemble(
    outputs,
    sources.flatMap((source) => piecesOf(source, outputs)),
  );
  if (!assembly) return null;
  const pieces = assembly.parts.filter((part): part is TextPiece<Place> => !isText(part));
  // One example cannot vouch for anything but the plainest moves.
  const kept = distinct(pieces.map(({ origin }) => origin.field)).length;
  if (branching && members.length === 1 && (kept * 2 < classes.length || pieces.some(({ cost }) => cost > 2.6)))
    return null;

  const names = new Map<string, string>();
  const fields = classes.map((atom, field) => {
    const used = pieces.map(({ origin }) => origin).filter((origin) => origin.field === field);
    const values = column(rows, field);
    const width = byWidth && /^\d+$/.test(values.join("")) ? values[0]?.length : undefined;
    const any = width ? times(atom, width) : `${atom}+`;
    // A word that is dropped and never varies, such as a unit, may be what gives the rest its meaning.
    if (used.length === 0) return /^\p{L}+$/u.test(shared(values) ?? "") && values.length > 1 ? (values[0] ?? "") : any;
    return fieldPattern(atom, any, used, names);
  });
  if (fields.includes(null)) return null;
  return {
    parts: assembly.parts,
    pattern: around(fields.filter(isText)),
    as: templateOf(assembly.parts, (place) => names.get(JSON.stringify(place)) ?? ""),
    cost: 1 + costOf(assembly) + 0.1 * classes.length + (byWidth ? 0.05 : 0),
  };
}

function sourcesOf(field: number, values: string[], others: string[], outputs: string[]): Source<Place>[] {
  const sources: Source<Place>[] = [{ origin: { field }, cost: 1, values, others: () => others }];
  const width = shared(values.map(({ length }) => length)) ?? 0;
  // Codes have fixed places; words that are equally long are so by chance.
  if (width > WIDEST || !values.every((value) => /\d|^\p{Lu}+$/u.test(value))) return sources;
  for (const from of range(0, width - 1)) {
    for (const to of range(from + 1, width - Number(from === 0))) {
      const cut = values.map((value) => value.slice(from, to));
      const found = cut.every((value, n) => outputs[n]?.toLowerCase().includes(value.toLowerCase().replace(/^0/, "")));
      if (!found && to - from !== 2) continue;
      sources.push({
        origin: { field, span: { from, to, width } },
        cost: to - from === 1 ? 2.6 : from === 0 || to === width ? 1.4 : 1.7,
        values: cut,
        others: () => others.map((other) => (other.length === width ? other.slice(from, to) : null)),
        cut: true,
      });
    }
  }
  return sources;
}

/** Gives each used place a group, and names it in `names`. Null when places overlap. */
function fieldPattern(atom: string, any: string, used: Place[], names: Map<string, string>): string | null {
  const places = [...new Map(used.map((place) => [JSON.stringify(place), place]))];
  places.sort(([, a], [, b]) => (a.span?.from ?? 0) - (b.span?.from ?? 0));
  let pattern = "";
  let end = 0;
  for (const [key, { span }] of places) {
    names.set(key, `$${names.size + 1}`);
    if (!span) return places.length === 1 ? `(${any})` : null;
    if (span.from < end) return null;
    pattern += `${times(atom, span.from - end)}(${times(atom, span.to - span.from)})`;
    end = span.to;
  }
  return pattern + times(atom, (used[0]?.span?.width ?? 0) - end);
}
