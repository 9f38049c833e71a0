import type { SaxesAttributeNS, SaxesTagNS } from "saxes";
import { LIMITS, limitError } from "../limits.js";
import type { TextSource } from "../text-source.js";
import { scanXml } from "./scan-xml.js";

interface Name {
  local: string;
  /** With its prefix. */
  full: string;
  /** What the column or JSON key is called: unique among the attributes and children of one element. */
  label: string;
}

/** What all the elements at one path have in common. */
export interface Shape extends Name {
  parent: Shape | undefined;
  children: Map<string, Shape>;
  attributes: Map<string, Name>;
  count: number;
  line: number;
  /** Some parent holds it more than once. */
  repeats: boolean;
  hasText: boolean;
  /** Some element here holds text and elements side by side, as prose does. */
  isMixed: boolean;
  /** The parent's `count` when it was last seen. */
  seenIn: number;
}

const XMLNS = "http://www.w3.org/2000/xmlns/";
const XSI = "http://www.w3.org/2001/XMLSchema-instance";

/** The name in `<field name="price">`, which databases write in place of `<price>`. */
function fieldName(tag: SaxesTagNS): string | undefined {
  return tag.local === "field" || tag.local === "column" ? tag.attributes.name?.value : undefined;
}

export function keyOf({ uri, local }: { uri: string; local: string }): string {
  return uri ? `${local} ${uri}` : local;
}

export function elementKey(tag: SaxesTagNS): string {
  const name = fieldName(tag);
  return name ? `=${name}` : keyOf(tag);
}

/** The attributes that are data, and not about namespaces or schemas. */
export function dataAttributes(tag: SaxesTagNS): SaxesAttributeNS[] {
  const found: SaxesAttributeNS[] = [];
  for (const name in tag.attributes) {
    const attribute = tag.attributes[name];
    if (!attribute || attribute.uri === XMLNS || name === "xml:space" || (name === "name" && fieldName(tag))) continue;
    const isSchema = attribute.uri === XSI || attribute.uri === "xsi";
    if (!isSchema || (attribute.local === "type" && !/^xsd?:/.test(attribute.value))) found.push(attribute);
  }
  return found;
}

/** One pass that learns every path. Returns the document, whose child is the root element. */
export async function surveyXml(source: TextSource): Promise<Shape> {
  const document = newShape("", "", undefined, 1);
  let current = { shape: document, hasText: false, hasChildren: false };
  const above: (typeof current)[] = [];
  let size = 0;
  const grow = <T>(names: Map<string, T>, key: string, item: T): T => {
    if (++size > LIMITS.columns) throw limitError("columns", source.name);
    names.set(key, item);
    return item;
  };
  const scan = scanXml(source, {
    open(tag, line) {
      const parent = current.shape;
      const key = elementKey(tag);
      const shape =
        parent.children.get(key) ??
        grow(parent.children, key, newShape(fieldName(tag) || tag.local, fieldName(tag) || tag.name, parent, line));
      shape.count++;
      shape.repeats ||= shape.seenIn === parent.count;
      shape.seenIn = parent.count;
      for (const attribute of dataAttributes(tag)) {
        const { local, name } = attribute;
        if (shape.attributes.has(keyOf(attribute))) continue;
        grow(shape.attributes, keyOf(attribute), { local, full: name, label: local });
      }
      current.hasChildren = true;
      above.push(current);
      current = { shape, hasText: false, hasChildren: false };
    },
    text(text) {
      current.hasText ||= /\S/.test(text);
    },
    close() {
      current.shape.hasText ||= current.hasText;
      current.shape.isMixed ||= current.hasText && current.hasChildren;
      current = above.pop() ?? current;
    },
    unresolved() {},
  });
  for await (const _ of scan);
  settleLabels(document);
  return document;
}

function newShape(local: string, full: string, parent: Shape | undefined, line: number): Shape {
  const seen = { count: 0, repeats: false, hasText: false, isMixed: false, seenIn: -1 };
  return { local, full, label: local, parent, line, children: new Map(), attributes: new Map(), ...seen };
}

/** Names go without their prefix. Where two would clash they keep it, and an attribute gets an @. */
function settleLabels(shape: Shape): void {
  const taken = new Set<string>();
  for (const [mark, names] of [
    ["", shape.children],
    ["@", shape.attributes],
  ] as const) {
    const uses = new Map<string, number>();
    for (const { local } of names.values()) uses.set(local, (uses.get(local) ?? 0) + 1);
    for (const name of names.values()) {
      const plain = uses.get(name.local) === 1 ? name.local : name.full;
      name.label = taken.has(plain) ? mark + plain : plain;
      for (let n = 2; taken.has(name.label); n++) name.label = `${mark}${plain}_${n}`;
      taken.add(name.label);
    }
  }
  for (const child of shape.children.values()) settleLabels(child);
}

export function pathOf(shape: Shape): string[] {
  return shape.parent ? [...pathOf(shape.parent), shape.label] : [];
}
