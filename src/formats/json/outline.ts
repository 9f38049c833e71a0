import type { TextSource } from "../text-source.js";
import { type JsonHandler, JsonScanner } from "./json-scanner.js";
import { scanDocument } from "./read-records.js";

/** The shape of a JSON value, without its content. */
export interface Outline {
  kind: "object" | "array" | "scalar";
  /** Members or elements, and how many of those are objects and arrays. */
  count: number;
  objects: number;
  arrays: number;
  /** An object's first members. Arrays are not looked into. */
  members: Map<string, Outline>;
}

/** Enough to tell an envelope from a map of ids, whose members could fill the memory. */
const SAMPLED_MEMBERS = 200;
const SCALAR = newOutline("scalar");

/** The outline of the document's one value, or undefined when several follow each other. */
export async function outlineDocument(source: TextSource): Promise<Outline | undefined> {
  const top = newOutline("object");
  const open: (Outline | undefined)[] = [top];
  let key = "";
  const add = (kind: Outline["kind"]): Outline | undefined => {
    const parent = open[open.length - 1];
    if (!parent) return undefined;
    parent.count++;
    if (kind === "object") parent.objects++;
    if (kind === "array") parent.arrays++;
    const isSampled = (kind === "array" ? parent.arrays : parent.count) <= SAMPLED_MEMBERS;
    if (parent.kind === "array" || !isSampled) return undefined;
    const outline = kind === "scalar" ? SCALAR : newOutline(kind);
    parent.members.set(key, outline);
    return outline;
  };
  const handler: JsonHandler = {
    open: (isArray) => open.push(add(isArray ? "array" : "object")),
    key: (name) => {
      key = name;
    },
    scalar: () => add("scalar"),
    close: () => open.pop(),
  };
  for await (const _ of scanDocument(source, new JsonScanner(source.name, handler))) {
    const root = top.members.get("");
    if (top.count > 1) return undefined;
    // An array at the top is the records, whatever follows.
    if (root?.kind === "array") return root;
  }
  return top.members.get("");
}

function newOutline(kind: Outline["kind"]): Outline {
  return { kind, count: 0, objects: 0, arrays: 0, members: new Map() };
}
