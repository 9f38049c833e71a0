import type { SchemaElement, SchemaTree } from "hyparquet";
import { LIMITS, limitError } from "../limits.js";
import { plainNumber } from "../plain-number.js";
import { toScalar, type Value } from "../records/value.js";
import { cellReader } from "./cell-readers.js";

interface FieldReader {
  /** A value of this field's shape and types, to learn the columns from. */
  example: Value;
  /** This field and those below it, as hyparquet should see them. */
  schema: SchemaElement[];
  read(raw: unknown): Value;
}

type Struct = Record<string, unknown>;

/** Turns what hyparquet assembles for a field into a value. Structs stay nested; lists and maps become JSON. */
export function fieldReader(node: SchemaTree, file: string): FieldReader {
  if (node.path.length > LIMITS.nesting) throw limitError("nesting", file);
  const { example, schema, read } = singleReader(node, file);
  const readOne = (raw: unknown): Value => (raw === null || raw === undefined ? null : read(raw));
  if (node.element.repetition_type !== "REPEATED") return { example, schema, read: readOne };
  return { example: [], schema, read: (raw) => (Array.isArray(raw) ? raw.map(readOne) : null) };
}

function singleReader(node: SchemaTree, file: string): FieldReader {
  const { element, children } = node;
  if (children.length === 0) {
    const cell = cellReader(element);
    return { example: { type: cell.type, text: "" }, schema: [cell.element], read: cell.read };
  }
  const kind = element.logical_type?.type ?? element.converted_type;
  if (kind === "VARIANT") {
    return { example: [], schema: elementsOf(node), read: (raw) => asJson(fromVariant(raw)) };
  }
  // hyparquet gets lists and maps as the plain groups that they are: its maps would lose keys that are not text.
  const fields = children.map((child) => [child.element.name, fieldReader(child, file)] as const);
  const schema = [
    { ...element, logical_type: undefined, converted_type: undefined },
    ...fields.flatMap(([, f]) => f.schema),
  ];
  const readStruct = (raw: unknown): Map<string, Value> =>
    new Map(fields.map(([name, field]) => [name, field.read((raw as Struct)[name])]));
  const [inner] = children;
  const isCollection = children.length === 1 && inner?.element.repetition_type === "REPEATED";
  if (!isCollection || (kind !== "LIST" && kind !== "MAP" && kind !== "MAP_KEY_VALUE")) {
    return { example: new Map(fields.map(([name, field]) => [name, field.example])), schema, read: readStruct };
  }
  const itemsOf = (raw: unknown): Value[] => (readStruct(raw).get(inner.element.name) ?? []) as Value[];
  const partsOf = (item: Value): Value[] => (item instanceof Map ? [...item.values()] : [item]);
  if (kind === "LIST") {
    // In the old two-level form the repeated field is itself the element.
    const isWrapped = inner.children.length === 1 && !/^array$|_tuple$/.test(inner.element.name);
    return { example: [], schema, read: (raw) => (isWrapped ? itemsOf(raw).flatMap(partsOf) : itemsOf(raw)) };
  }
  const toEntry = ([key = null, value = null]: Value[]): [string, Value] => [toScalar(key).text, value];
  return { example: [], schema, read: (raw) => toScalar(new Map(itemsOf(raw).map(partsOf).map(toEntry))) };
}

function elementsOf({ element, children }: SchemaTree): SchemaElement[] {
  return [element, ...children.flatMap(elementsOf)];
}

function asJson(value: Value): Value {
  const { text, fault } = toScalar([value]);
  return { type: "json", text: text.slice(1, -1), fault };
}

function fromVariant(raw: unknown): Value {
  if (raw === null || raw === undefined || typeof raw === "string") return raw ?? null;
  if (typeof raw === "boolean") return { type: "boolean", text: String(raw) };
  if (typeof raw !== "object")
    return { type: "decimal", text: typeof raw === "number" ? plainNumber(raw) : String(raw) };
  if (raw instanceof Date) return raw.toISOString();
  if (raw instanceof Uint8Array) return Buffer.from(raw).toString("base64");
  if (Array.isArray(raw)) return raw.map(fromVariant);
  return new Map(Object.entries(raw).map(([key, item]) => [key, fromVariant(item)]));
}
