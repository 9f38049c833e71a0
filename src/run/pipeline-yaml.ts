import { randomUUID } from "node:crypto";
import { rename, rm, writeFile } from "node:fs/promises";
import { dirname, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { Document, isCollection, isMap, isScalar, isSeq, type Node, parseDocument } from "yaml";
import { codeOf, SluiceError } from "../spec/errors.js";
import type { Mapping, Step } from "../spec/mapping.js";
import type { PipelineInput } from "../spec/pipeline.js";

export interface AnnotatedMapping {
  mapping: Mapping;
  title: string;
  /** By target column. */
  remarks?: Map<string, string>;
}

const LAYOUT = { lineWidth: 120 };
const LONGEST_INLINE_STEP = 100;

/** A header or a model's reason must not be able to end its comment. */
const comment = (text: string) => ` ${text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ")}`;

const COMMENTS = {
  source: "What `sluice run` reads; paths are relative to this file. Content that was loaded before is skipped.",
  target:
    "Where rows go. `mode: upsert` updates rows by key. Under `columns`, add rules: required, min, max, pattern, values.",
  mappings: "One for each layout. These win over what Sluice learns; a layout that none fits is mapped anew.",
};

/** Leaves out what is empty or a default, so that the file says only what matters. */
function pruned(value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  const entries = Object.entries(value).flatMap(([key, item]) =>
    pruned(item) === undefined ? [] : [[key, pruned(item)]],
  );
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** Steps that say nothing that the target's type and the next file would not. */
function isImplied(steps: Step[]): boolean {
  return steps.every((step) => {
    if (step.op === "lookup") return !step.otherwise && step.values.every(({ from, to }) => from === to);
    const bare = Object.values(step).filter((value) => value !== undefined).length === 1;
    return bare && steps.length === 2 && (step.op === "nulls" || step.op === "number" || step.op === "boolean");
  });
}

function inline(node: unknown): void {
  if (isCollection(node)) node.flow = true;
}

/** A step takes one line, if it fits on one. */
function inlineSteps(holder: unknown): void {
  const itemsOf = (key: string) => {
    const items = isMap(holder) ? holder.get(key) : undefined;
    return isSeq(items) ? items.items : [];
  };
  for (const step of itemsOf("steps")) {
    const values = isMap(step) ? step.get("values") : undefined;
    if (JSON.stringify(step).length <= LONGEST_INLINE_STEP) inline(step);
    else for (const item of isSeq(values) ? values.items : []) inline(item);
  }
  for (const fix of itemsOf("fixes")) inlineSteps(fix);
}

/** A short, commented pipeline file that will stand at `path`. */
export function pipelineYaml(pipeline: PipelineInput, mappings: AnnotatedMapping[], path: string | null): string {
  const document = new Document(pruned({ ...pipeline, mappings: undefined }), { aliasDuplicateObjects: false });
  const columns = document.getIn(["target", "columns"]);
  for (const { value } of isMap(columns) ? columns.items : []) inline(value);
  setMappings(document, mappings);
  for (const [name, text] of Object.entries(COMMENTS)) {
    const pair = isMap(document.contents)
      ? document.contents.items.find(({ key }) => (isScalar(key) ? key.value : key) === name)
      : undefined;
    if (pair) pair.key = Object.assign(document.createNode(name), { commentBefore: comment(text), spaceBefore: true });
  }
  const schema = relative(
    dirname(resolve(path ?? "pipeline.yaml")),
    fileURLToPath(new URL("../pipeline.schema.json", import.meta.url)),
  );
  // Any other place is this machine's alone, and the file is meant for git.
  if (/^(?:\.\.[/\\])*node_modules/.test(schema))
    document.commentBefore = ` yaml-language-server: $schema=${schema.split(sep).join("/")}`;
  return document.toString(LAYOUT);
}

/** The text of a pipeline file with these mappings in place of its own, and all else as it was. */
export function withMappings(text: string, mappings: AnnotatedMapping[]): string {
  const document = parseDocument(text);
  setMappings(document, mappings);
  return document.toString(LAYOUT);
}

/** The text of a pipeline file with these settings laid over its own. */
export function withSettings(text: string, settings: object): string {
  const document = parseDocument(text);
  const lay = (value: unknown, path: string[]): void => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) document.setIn(path, value);
    else if (!document.hasIn(path)) document.setIn(path, document.createNode(value));
    else for (const [key, item] of Object.entries(value)) lay(item, [...path, key]);
  };
  const had = document.hasIn(["target", "columns"]);
  lay(pruned(settings) ?? {}, []);
  const [target, columns] = [document.get("target"), document.getIn(["target", "columns"])];
  if (!had && isMap(target) && isMap(columns)) {
    target.flow = false;
    for (const { value } of columns.items) inline(value);
  }
  return document.toString(LAYOUT);
}

/** The comments above the columns of a file's mappings, by `columnKey`. */
function columnComments(document: Document): Map<string, string> {
  const comments = new Map<string, string>();
  const mappings = document.get("mappings");
  for (const mapping of isSeq(mappings) ? mappings.items : []) {
    const columns = isMap(mapping) ? mapping.get("columns") : undefined;
    if (!isSeq(columns)) continue;
    for (const [n, column] of columns.items.entries()) {
      if (!isMap(column)) continue;
      // The parser gives the first item's comment to its list.
      const text = n === 0 ? columns.commentBefore : column.commentBefore;
      const { target, from = [] } = column.toJS(document);
      if (text) comments.set(columnKey(target, from), text);
    }
  }
  return comments;
}

const columnKey = (target: string, from: string[]) => JSON.stringify([target, from]);

function setMappings(document: Document, mappings: AnnotatedMapping[]): void {
  const written = columnComments(document);
  const create = (value: unknown): Node => document.createNode(value, { aliasDuplicateObjects: false });
  const nodes = mappings.map(({ mapping: { columns, filter }, title, remarks }) => {
    const columnNodes = columns.map(({ target, from, steps: all, ...rest }) => {
      const steps = isImplied(all) ? [] : all;
      const node = create({
        target,
        from: from.length > 0 ? from : undefined,
        steps: steps.length > 0 ? steps : undefined,
        ...rest,
      });
      if (steps.length === 0 && !rest.fixes) inline(node);
      else if (isMap(node)) inline(node.get("from"));
      inlineSteps(node);
      const remark = remarks?.get(target);
      node.commentBefore = remark ? comment(remark) : written.get(columnKey(target, from));
      return node;
    });
    return Object.assign(create({ columns: columnNodes, filter }), { commentBefore: comment(title) });
  });
  if (nodes.length > 0) document.set("mappings", create(nodes));
}

/** Whole or not at all, since it may take the place of the user's own file. */
export async function writePipelineFile(path: string, text: string): Promise<void> {
  const draft = `${path}.${randomUUID()}.tmp`;
  try {
    await writeFile(draft, text);
    await rename(draft, path);
  } catch (cause) {
    await rm(draft, { force: true }).catch(() => {});
    throw new SluiceError("storage", `it cannot be written (${codeOf(cause)})`, {
      place: path,
      remedy: "Name another place with --output.",
      cause,
    });
  }
}
