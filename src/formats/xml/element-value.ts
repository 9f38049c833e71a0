import type { Fields, Value } from "../records/value.js";
import type { Shape } from "./shape.js";

/** The key of an element's own text, beside its attributes. */
export const TEXT_KEY = "#text";

export interface XmlElement {
  shape: Shape;
  /** By label. */
  attributes: [string, string][];
  content: (string | XmlElement)[];
}

/** The shape decides, not the one element: a child that repeats anywhere is a list everywhere. */
export function elementValue({ shape, attributes, content }: XmlElement, isRecord: boolean): Value {
  const isProse = shape.isMixed && !isRecord;
  const hasFields = shape.children.size > 0 && !isProse;
  if (!hasFields && shape.attributes.size === 0) return textOf(content);
  const fields: Fields = new Map(attributes);
  const text = hasFields ? shape.hasText && content.filter(isText).join("").trim() : textOf(content);
  if (text && (shape.hasText || isProse)) fields.set(TEXT_KEY, text);
  if (!hasFields) return fields;
  for (const child of content) {
    if (isText(child)) continue;
    const { label, repeats } = child.shape;
    const value = elementValue(child, false);
    const list = repeats && fields.get(label);
    if (Array.isArray(list)) list.push(value);
    else fields.set(label, repeats ? [value] : value);
  }
  return fields;
}

/** A value with every field that `elementValue` can give for this shape. */
export function exampleOf(shape: Shape, isRecord: boolean): Value {
  const hasFields = shape.children.size > 0 && (isRecord || !shape.isMixed);
  if (!hasFields && shape.attributes.size === 0) return "text";
  const fields: Fields = new Map(Array.from(shape.attributes.values(), ({ label }) => [label, "text"]));
  if (shape.hasText) fields.set(TEXT_KEY, "text");
  for (const child of hasFields ? shape.children.values() : []) {
    fields.set(child.label, child.repeats ? [] : exampleOf(child, false));
  }
  return fields;
}

function isText(part: string | XmlElement): part is string {
  return typeof part === "string";
}

/** Prose keeps its inner tags, since neither the words nor the tags can be taken out without loss. */
function textOf(content: XmlElement["content"]): string {
  return content.every(isText) ? content.join("") : content.map(markupOf).join("");
}

function markupOf(part: string | XmlElement): string {
  if (isText(part)) return part.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const attributes = part.attributes.map(([name, value]) => ` ${name}="${markupOf(value).replaceAll('"', "&quot;")}"`);
  const start = `<${part.shape.full}${attributes.join("")}`;
  return part.content.length === 0
    ? `${start}/>`
    : `${start}>${part.content.map(markupOf).join("")}</${part.shape.full}>`;
}
