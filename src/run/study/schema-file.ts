import { readFile } from "node:fs/promises";
import { z } from "zod";
import { defined } from "../../core/defined.js";
import { codeOf, messageOf, SluiceError } from "../../spec/errors.js";
import type { ColumnRules } from "../../spec/pipeline.js";
import type { ColumnType } from "../../spec/types.js";

/** A path to a JSON Schema or Frictionless Table Schema, either of them as an object, or a Zod 3 or 4 object schema. */
export type SchemaInput = string | object;

export interface DeclaredTarget {
  name?: string;
  columns: Record<string, ColumnRules>;
  /** What the schema says that no rule can. */
  warnings: string[];
}

type Node = Record<string, unknown>;
const isNode = (value: unknown): value is Node => typeof value === "object" && value !== null && !Array.isArray(value);
const textOf = (value: unknown) => (typeof value === "string" ? value : undefined);
const scalarOf = (value: unknown) => (typeof value === "number" || typeof value === "string" ? value : undefined);
const lengthOf = (value: unknown) => (typeof value === "number" ? value : undefined);

export async function readSchema(input: SchemaInput): Promise<DeclaredTarget> {
  const place = typeof input === "string" ? input : "the schema";
  const schema = typeof input === "string" ? await readSchemaFile(input) : await asJsonSchema(input);
  const root = isNode(schema) ? schema : {};
  // A Frictionless package or resource wraps its table's schema.
  const resource =
    Array.isArray(root.resources) && root.resources.length === 1 && isNode(root.resources[0])
      ? root.resources[0]
      : root;
  const table = isNode(resource.schema) ? resource.schema : resource;
  const target = Array.isArray(table.fields) ? fromTableSchema(table, table.fields) : fromJsonSchema(root);
  if (Object.keys(target.columns).length > 0) return { ...target, name: textOf(resource.name) ?? textOf(root.title) };
  throw new SluiceError("usage", "it describes no columns", {
    place,
    remedy: 'Give a JSON Schema with "properties", or a Table Schema with "fields".',
  });
}

async function readSchemaFile(path: string): Promise<unknown> {
  try {
    // YAML reads JSON too.
    return (await import("yaml")).parse(await readFile(path, "utf8"));
  } catch (cause) {
    const problem =
      codeOf(cause) === "ENOENT"
        ? "there is no such file"
        : `it is neither JSON nor YAML (${messageOf(cause).split("\n")[0]})`;
    throw new SluiceError("usage", problem, { place: path, remedy: "Check the schema file.", cause });
  }
}

async function asJsonSchema(schema: object): Promise<unknown> {
  if ("_zod" in schema) {
    return z.toJSONSchema(schema as z.ZodType, {
      unrepresentable: "any",
      override: ({ zodSchema, jsonSchema }) => {
        if (zodSchema._zod.def.type === "date") Object.assign(jsonSchema, { type: "string", format: "date-time" });
        if (zodSchema._zod.def.type === "bigint") jsonSchema.type = "integer";
      },
    });
  }
  if (!("_def" in schema)) return schema;
  const { zodToJsonSchema } = await import("zod-to-json-schema");
  return zodToJsonSchema(schema as Parameters<typeof zodToJsonSchema>[0], { $refStrategy: "none" });
}

const TYPES = new Map<unknown, ColumnType>([
  ["integer", "integer"],
  ["year", "integer"],
  ["number", "decimal"],
  ["boolean", "boolean"],
  ["object", "json"],
  ["array", "json"],
  ["geojson", "json"],
  ["date", "date"],
  ["time", "time"],
  ["datetime", "timestamp"],
  ["date-time", "timestamptz"],
  ["uuid", "uuid"],
]);

/** The rules that both kinds of schema spell alike. */
function sharedRules(node: Node, type: ColumnType): ColumnRules {
  // Zod writes the limits of a safe integer on every integer.
  const limit = (value: unknown) =>
    typeof value === "number" && Math.abs(value) >= Number.MAX_SAFE_INTEGER ? undefined : scalarOf(value);
  const values = Array.isArray(node.enum) ? node.enum : "const" in node ? [node.const] : [];
  const allowed = values.flatMap((value) => scalarOf(value) ?? []);
  const isText = type === "text";
  return {
    type,
    min: isText ? undefined : limit(node.minimum),
    max: isText ? undefined : limit(node.maximum),
    minLength: isText ? lengthOf(node.minLength) : undefined,
    maxLength: isText ? lengthOf(node.maxLength) : undefined,
    values: allowed.length > 0 ? allowed : undefined,
  };
}

function fromTableSchema(table: Node, fields: unknown[]): DeclaredTarget {
  const key = [table.primaryKey].flat();
  const columns = fields.filter(isNode).map((field) => {
    const constraints = isNode(field.constraints) ? field.constraints : {};
    const type = TYPES.get(field.format === "uuid" ? "uuid" : field.type) ?? "text";
    const rules = {
      ...sharedRules(constraints, type),
      pattern: type === "text" ? textOf(constraints.pattern) : undefined,
      unique: constraints.unique === true || undefined,
    };
    const required = constraints.required === true || key.includes(field.name) || undefined;
    return [
      String(field.name),
      defined({ ...rules, required, description: textOf(field.description) ?? textOf(field.title) }),
    ] as const;
  });
  return { columns: Object.fromEntries(columns), warnings: [] };
}

/** A JSON Schema pattern may match anywhere in the value, and Sluice's must match all of it, without looking around. */
function wholePattern(pattern: string): string | undefined {
  if (/\(\?<?[=!]|\\[1-9]/.test(pattern)) return undefined;
  return /^\^[^|]*\$$/.test(pattern) ? pattern : `(?s).*(?:${pattern}).*`;
}

const MOST_HOPS = 20;

function fromJsonSchema(root: Node): DeclaredTarget {
  const warnings: string[] = [];
  /** Follows references within the document, and merges `allOf` and a choice between one thing and null. */
  const plain = (value: unknown, hops = 0): Node => {
    if (!isNode(value) || hops > MOST_HOPS) return {};
    const { $ref, allOf, anyOf, oneOf, ...own } = value;
    const path = textOf($ref)?.startsWith("#") ? String($ref).split("/").slice(1) : null;
    if ($ref && !path) warnings.push(`The reference ${String($ref)} is to another document, and was not followed.`);
    const referred = path?.reduce<unknown>(
      (node, key) => (isNode(node) ? node[key.replaceAll("~1", "/").replaceAll("~0", "~")] : undefined),
      root,
    );
    const choices = [anyOf ?? oneOf ?? []].flat().map((choice) => plain(choice, hops + 1));
    const real = choices.filter((choice) => choice.type !== "null");
    const constants =
      real.length > 1 && real.every((choice) => "const" in choice)
        ? [{ type: real[0]?.type, enum: real.map((choice) => choice.const) }]
        : [];
    const parts: Node[] = [
      ...[referred, ...[allOf ?? []].flat()].map((part) => plain(part, hops + 1)),
      ...(real.length === 1 ? real : constants),
      own,
    ];
    return {
      ...Object.assign({}, ...parts),
      properties: Object.fromEntries(
        parts.flatMap(({ properties }) => Object.entries(isNode(properties) ? properties : {})),
      ),
      required: parts.flatMap(({ required }) => (Array.isArray(required) ? required : [])),
      nullable:
        real.length < choices.length ||
        parts.some(({ nullable, type }) => nullable === true || [type].flat().includes("null")),
    };
  };

  const top = plain(root);
  const record = top.type === "array" ? plain(top.items) : top;
  const columns = Object.entries(record.properties ?? {}).map(([name, value]) => {
    const node = plain(value);
    const kind = [node.type ?? typeof [node.enum].flat().find((value) => value !== null)]
      .flat()
      .find((type) => type !== "null");
    const type = TYPES.get(kind === "string" ? node.format : kind) ?? "text";
    const rules = { ...sharedRules(node, type), description: textOf(node.description) ?? textOf(node.title) };
    const required = [record.required].flat().includes(name) && !node.nullable && !("default" in node);
    const written = type === "text" ? textOf(node.pattern) : undefined;
    const pattern = written && wholePattern(written);
    if (written && !pattern)
      warnings.push(`The pattern of ${name} looks ahead or back, which Sluice's patterns cannot, and was left out.`);
    return [
      name,
      defined({
        ...rules,
        above: scalarOf(node.exclusiveMinimum),
        below: scalarOf(node.exclusiveMaximum),
        // Draft 4 and OpenAPI 3.0 have a flag beside the limit.
        ...(node.exclusiveMinimum === true && { min: undefined, above: rules.min }),
        ...(node.exclusiveMaximum === true && { max: undefined, below: rules.max }),
        pattern,
        required: required || undefined,
      }),
    ] as const;
  });
  return { columns: Object.fromEntries(columns), warnings };
}
