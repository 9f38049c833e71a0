import { z } from "zod";
import type { ToolOffer } from "./model.js";

type Schema = z.core.JSONSchema.BaseSchema;

/** A Zod schema as a tool's parameters. It only guides the model, since Zod decides, so it can be short. */
export function toToolSchema(schema: z.ZodType): ToolOffer["schema"] {
  const { $schema: _, ...json } = z.toJSONSchema(schema, {
    io: "input",
    unrepresentable: "any",
    override: ({ jsonSchema }) => shorten(jsonSchema),
  });
  const { anyOf, oneOf, ...rest } = json;
  const variants = anyOf ?? oneOf;
  if (!(variants ?? [json]).every(({ type }) => type === "object")) {
    throw new Error("A tool's input and an agent's result must be objects.");
  }
  return { properties: {}, ...rest, ...(variants && merge(variants)), type: "object" };
}

function shorten(schema: Schema): void {
  if (schema.additionalProperties === false) delete schema.additionalProperties;
  if (schema.minimum === Number.MIN_SAFE_INTEGER) delete schema.minimum;
  if (schema.maximum === Number.MAX_SAFE_INTEGER) delete schema.maximum;
  if (schema.minLength === 1) delete schema.minLength;
  if (schema.format) delete schema.pattern;
  if (schema.const !== undefined) delete schema.type;
  if (typeof schema.propertyNames === "object" && !schema.propertyNames.enum) delete schema.propertyNames;
  // More servers understand anyOf.
  if (schema.oneOf) {
    schema.anyOf = schema.oneOf;
    delete schema.oneOf;
  }
}

/** The APIs refuse a union at the top, so it is offered as one object with the fields of all variants. */
function merge(variants: Schema[]): Schema {
  const names = [...new Set(variants.flatMap(({ properties }) => Object.keys(properties ?? {})))];
  const field = (name: string): Schema => {
    const forms = variants.flatMap(({ properties }) => properties?.[name] ?? []) as Schema[];
    const distinct = [...new Map(forms.map((form) => [JSON.stringify(form), form])).values()];
    return distinct.length > 1 ? { anyOf: distinct } : { ...distinct[0] };
  };
  return {
    properties: Object.fromEntries(names.map((name) => [name, field(name)])),
    required: names.filter((name) => variants.every(({ required }) => required?.includes(name))),
  };
}
