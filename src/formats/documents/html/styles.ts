export type Style = Record<string, string>;

export interface Tag {
  name: string;
  attributes: Record<string, string>;
  /** Among its parent's elements, from 1. */
  place: number;
  parent: Tag | undefined;
}

/** A part of a selector, which names one element. */
interface Step {
  name: string;
  /** Classes with their dot, and ids with their hash. */
  marks: string[];
  place: number | undefined;
  /** Whether the step before it names its parent, and not just any element around it. */
  isChild: boolean;
}

interface Rule {
  /** From the element outwards. */
  steps: Step[];
  style: Style;
  order: number;
}

const STEP = /^(>?)(?:([a-z][a-z\d]*)|\*)?((?:[.#][\w-]+)*)(?::(first-child)|:nth-child\((\d+)\))?$/i;
const MOST_RULES_PER_KEY = 50;
const MOST_STEPS_OUT = 40;
const FOR_EVERY_SCREEN = /^\s*@media\s+(?:only\s+)?(?:screen|all)\s*$/i;

function parseStyle(declarations: string): Style {
  const style: Style = {};
  for (const declaration of declarations.split(";")) {
    const colon = declaration.indexOf(":");
    const key = declaration.slice(0, colon).trim().toLowerCase();
    const value = declaration.slice(colon + 1).replace(/!\s*important/i, "");
    if (colon > 0) style[key] = (key === "content" ? value : value.toLowerCase()).trim();
  }
  return style;
}

function marksOf({ attributes }: Tag): string[] {
  const classes = (attributes.class ?? "").split(/\s+/).filter(Boolean);
  return [...classes.map((name) => `.${name}`), ...(attributes.id ? [`#${attributes.id}`] : [])];
}

/** Undefined for a selector that is not followed. */
function stepsOf(selector: string): Step[] | undefined {
  const steps: Step[] = [];
  for (const part of selector.split(/\s+/).join(" ").replace(/ ?> ?/g, " >").split(" ")) {
    const [whole, child, name = "", marks = "", first, nth] = STEP.exec(part) ?? [];
    if (!whole) return undefined;
    const place = first ? 1 : nth ? Number(nth) : undefined;
    // Browsers put a tbody around rows, which the page itself need not have.
    if (name === "tbody" && !marks) continue;
    steps.unshift({ name: name.toLowerCase(), marks: marks.match(/[.#][\w-]+/g) ?? [], place, isChild: child === ">" });
  }
  return steps;
}

function fits({ name, marks, place }: Step, tag: Tag): boolean {
  if ((name && name !== tag.name) || (place && place !== tag.place)) return false;
  return marks.every((mark) => marksOf(tag).includes(mark));
}

function applies({ steps }: Rule, start: Tag): boolean {
  let tag: Tag | undefined = start;
  let [isNext, left] = [true, MOST_STEPS_OUT];
  for (const step of steps) {
    while (tag && !fits(step, tag)) tag = (isNext && tag.name !== "tbody") || left-- === 0 ? undefined : tag.parent;
    if (!tag) return false;
    [tag, isNext] = [tag.parent, step.isChild];
  }
  return true;
}

/** The rules of a page's own style sheets that name an element by tags, classes, ids and places. */
export class Styles {
  /** False once a rule that is not followed gives something a colour or a background. */
  knowsGrounds = true;
  readonly #rules = new Map<string, Rule[]>();
  /** What the rules that are not followed may show again, by class or id. */
  readonly #mayShow = new Set<string>();
  #count = 0;

  add(sheet: string): void {
    const open: string[] = [];
    const parts = sheet.replace(/\/\*.*?(?:\*\/|$)|<!--|-->/gs, "").split(/([{}])/);
    for (let at = 1; at < parts.length; at += 2) {
      const text = parts[at - 1] ?? "";
      if (parts[at] === "{") open.push(text.split(";").at(-1) ?? "");
      else {
        const selectors = open.pop() ?? "";
        const isForAll = open.length < 3 && open.every((outer) => FOR_EVERY_SCREEN.test(outer));
        if (isForAll && text.includes(":")) this.#addRule(selectors, parseStyle(text));
      }
    }
  }

  #addRule(selectors: string, style: Style): void {
    for (const selector of selectors.split(",").map((text) => text.trim())) {
      const [pseudo = "", side = ""] = /::?(before|after)$/.exec(selector) ?? [];
      const steps = stepsOf(selector.slice(0, selector.length - pseudo.length));
      const [own] = steps ?? [];
      const isPassing = /:(?:hover|focus|active|target|checked)/.test(selector);
      if ((!own || side) && !isPassing && Object.keys(style).some((key) => /^(?:background|color)/.test(key))) {
        this.knowsGrounds = false;
      }
      if (!steps || !own) {
        if (style.display && style.display !== "none" && !isPassing) {
          const last = selector.split(/[\s>+~]/).at(-1) ?? "";
          for (const mark of last.match(/[.#][\w-]+/g) ?? []) this.#mayShow.add(mark);
        }
        continue;
      }
      const key = `${side} ${own.marks[0] ?? own.name}`;
      const weight = steps
        .flatMap(({ name, marks, place }) => [
          name ? 1 : 0,
          place ? 10 : 0,
          ...marks.map((m) => (m[0] === "#" ? 100 : 10)),
        ])
        .reduce((sum, one) => sum + one);
      const rule = { steps, style, order: weight * 1e7 + this.#count++ };
      this.#rules.set(key, [...(this.#rules.get(key) ?? []), rule].slice(-MOST_RULES_PER_KEY));
    }
  }

  of(tag: Tag): Style {
    const style = this.#ruled(tag, "");
    if (style.display === "none" && marksOf(tag).some((mark) => this.#mayShow.has(mark))) delete style.display;
    return Object.assign(style, parseStyle(tag.attributes.style ?? ""));
  }

  /** The text that the sheet puts before or after an element's own, such as a minus sign or a currency. */
  contentOf(tag: Tag, side: "before" | "after"): string {
    const { content = "", display, visibility } = this.#ruled(tag, side);
    if (display === "none" || visibility === "hidden" || content.includes("url(")) return "";
    const parts = [...content.matchAll(/"([^"]*)"|'([^']*)'|attr\(([\w-]+)\)/g)];
    return parts
      .map(([, double, single, name = ""]) => unescaped(double ?? single) ?? tag.attributes[name] ?? "")
      .join("")
      .replace(/\p{Co}/gu, "");
  }

  #ruled(tag: Tag, side: string): Style {
    if (this.#count === 0) return {};
    const rules = ["", tag.name, ...marksOf(tag)]
      .flatMap((key) => this.#rules.get(`${side} ${key}`) ?? [])
      .filter((rule) => applies(rule, tag));
    return Object.assign({}, ...rules.sort((a, b) => a.order - b.order).map(({ style }) => style));
  }
}

const unescaped = (text: string | undefined): string | undefined =>
  text?.replace(/\\([\da-f]{1,6}) ?/gi, (_, code) =>
    String.fromCodePoint(Math.min(Number.parseInt(code, 16), 0x10fffd)),
  );
