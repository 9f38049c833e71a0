import { SluiceError } from "../../spec/errors.js";
import { type Candidate, chooseRecords, noSuchRecords } from "../records/choose-records.js";
import { pathOf, type Shape } from "./shape.js";

/** The element that is a record: the one that the user named, or else the outermost that repeats. */
export function findRecordShape(document: Shape, file: string, wanted: string | undefined): Shape {
  const candidates = listsIn(document).map(toCandidate);
  if (!wanted) return chooseRecords(candidates, file)?.shape ?? soleRecord(document);
  // The end of a path is enough, as long as it is unique.
  const all = descendants(document).map(toCandidate);
  const dotted = wanted.replace(/^\/+/, "").replaceAll("/", ".");
  const exact = all.filter(({ path }) => path.join(".") === dotted);
  const matches = exact.length > 0 ? exact : all.filter(({ path }) => path.join(".").endsWith(`.${dotted}`));
  if (!matches[0]) throw noSuchRecords(file, wanted, candidates);
  if (matches.length === 1) return matches[0].shape;
  const remedy = `Give --records the whole path: ${matches.map(({ path }) => path.join(".")).join(", ")}.`;
  throw new SluiceError("usage", `several elements are named "${wanted}"`, { place: file, remedy });
}

/** What lies beside the records and their ancestors, with its first line. */
export function surroundingsOf(record: Shape): Map<string, number> {
  const found: [string, number][] = [];
  for (let inner = record; inner.parent; inner = inner.parent) {
    const { parent } = inner;
    const at = (label: string): string => [...pathOf(parent), label].join(".");
    for (const { label } of parent.attributes.values()) found.push([at(label), parent.line]);
    if (parent.hasText) found.push([at("#text"), parent.line]);
    for (const other of parent.children.values()) if (other !== inner) found.push([at(other.label), other.line]);
  }
  return new Map(found.sort((a, b) => a[1] - b[1]));
}

function toCandidate(shape: Shape): Candidate & { shape: Shape } {
  return { path: pathOf(shape), count: shape.count, shape };
}

function descendants(shape: Shape): Shape[] {
  return [...shape.children.values()].flatMap((child) => [child, ...descendants(child)]);
}

function listsIn(parent: Shape, isAlone = true): Shape[] {
  const isOnlyChild = parent.children.size === 1;
  return [...parent.children.values()].flatMap((shape) => {
    const hasFields = shape.children.size + shape.attributes.size > 0;
    // A day with one order must give the same columns as a day with many.
    if (!shape.repeats && !(hasFields && isListOf(parent.local, shape.local)))
      return listsIn(shape, isAlone && isOnlyChild);
    // Bare values that repeat beside other fields, such as a person's phones, are one field of a record.
    if (!hasFields) return isAlone && isOnlyChild ? [shape] : [];
    const [inner] = shape.children.values();
    const isPage =
      shape.children.size === 1 && shape.attributes.size === 0 && inner?.repeats && inner.children.size > 0;
    return isPage ? listsIn(shape, false) : [shape];
  });
}

function isListOf(parent: string, child: string): boolean {
  const squeeze = (name: string): string => name.toLowerCase().replace(/[-_]/g, "");
  const item = squeeze(child);
  const names = [`${item}s`, `${item}es`, item.replace(/y$/, "ies"), `${item}list`, `${item}set`, `arrayof${item}`];
  return squeeze(parent) !== item && names.includes(squeeze(parent));
}

/** With nothing that repeats, the document is one record, inside any number of bare wrappers. */
function soleRecord(shape: Shape): Shape {
  const [only] = shape.children.values();
  const isWrapper =
    only && shape.children.size === 1 && (!shape.parent || only.children.size + only.attributes.size > 0);
  return isWrapper ? soleRecord(only) : shape;
}
