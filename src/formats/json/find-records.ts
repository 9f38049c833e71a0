import { type Candidate, chooseRecords, hasRecordName } from "../records/choose-records.js";
import type { Outline } from "./outline.js";
import type { Selection } from "./record-picker.js";

export interface Layout extends Selection {
  /** The one record there holds whole columns, as data frames are often saved. */
  byColumn?: boolean;
  /** The path of a list beside the records that names their columns. */
  headerPath?: string;
}

const HEADER_KEYS = /^(cols|columns|column_?names|fields|headers?)$/i;
/** What an API puts beside its records. */
const ENVELOPE_KEYS =
  /^_?(ok|success|status|errors?|meta(data)?|links|paging|pagination|(total_?)?(count|pages)|total|page|per_?page|limit|offset|next.*|prev(ious)?|cursor|has_?more)$/i;

/** Where a document's records are: at the path that the user gave, or else at the likeliest. */
export function findRecords(root: Outline, file: string, wanted: string | undefined): Layout {
  if (wanted === ".") return { path: "", spread: root.kind === "array" ? "elements" : "none" };
  const path = wanted?.split(".") ?? chooseRecords(listCandidates(root), file)?.path ?? [];
  const parent = lookUp(root, path.slice(0, -1));
  const target = lookUp(root, path);
  const layout: Layout = { path: path.join("."), spread: "elements" };
  if (!target) return layout;
  if (holdsColumns(target)) return { ...layout, spread: "none", byColumn: true };
  if (isMapOfRecords(target)) return { ...layout, spread: "members" };
  for (const [key, { kind }] of target.arrays > 0 && parent ? parent.members : []) {
    if (kind === "array" && key !== path.at(-1) && HEADER_KEYS.test(key)) {
      return { ...layout, headerPath: [...path.slice(0, -1), key].join(".") };
    }
  }
  return layout;
}

/** Every list that could be the records. With none, the document is itself one record. */
export function listCandidates(node: Outline, path: string[] = [], isAlone = true): Candidate[] {
  const isExpected = isAlone || hasRecordName(path);
  const { count, members } = node;
  if (node.kind === "array") return isExpected || node.objects + node.arrays > count / 2 ? [{ path, count }] : [];
  if (holdsColumns(node) && isExpected) return [{ path, count: members.values().next().value?.count ?? 0 }];
  // A billing and a shipping address look alike too, so a map inside other data must also have keys like ids.
  if (isMapOfRecords(node) && (isExpected || count >= 5 || [...members.keys()].every((key) => /\d/.test(key)))) {
    return [{ path, count }];
  }
  const isWrapper = isAlone && [...members.keys()].filter((key) => !ENVELOPE_KEYS.test(key)).length <= 1;
  return [...members].flatMap(([key, child]) =>
    listCandidates(child, [...path, key], isWrapper && !ENVELOPE_KEYS.test(key)),
  );
}

function lookUp(root: Outline, path: string[]): Outline | undefined {
  return path.reduce<Outline | undefined>((node, key) => node?.members.get(key), root);
}

/** True for `{"u1": {…}, "u2": {…}}`: objects that share much of their keys. */
function isMapOfRecords({ kind, count, objects, members }: Outline): boolean {
  if (kind !== "object" || count === 0 || objects < count * 0.9) return false;
  if (count === 1) return [...members].every(([key, { arrays }]) => /\d\d|^\d/.test(key) && arrays === 0);
  const uses = new Map<string, number>();
  for (const record of members.values()) {
    for (const key of record.members.keys()) uses.set(key, (uses.get(key) ?? 0) + 1);
  }
  const all = [...uses.values()];
  const sum = (counts: number[]): number => counts.reduce((a, b) => a + b, 0);
  return all.length > 0 && sum(all.filter((used) => used > 1)) >= sum(all) / 2;
}

/** True for `{"a": [1, 2], "b": [3, 4]}` and for `{"a": {"0": 1, "1": 2}, "b": {"0": 3, "1": 4}}`. */
function holdsColumns({ kind, count, members }: Outline): boolean {
  const columns = [...members.values()];
  const length = columns[0]?.count ?? 0;
  const isColumn = (column: Outline): boolean =>
    column.count === length &&
    (column.kind === "array"
      ? column.objects + column.arrays === 0
      : column.members.has("0") && [...column.members.keys()].every((key) => /^\d+$/.test(key)));
  return kind === "object" && count > 1 && length > 0 && columns.every(isColumn);
}
