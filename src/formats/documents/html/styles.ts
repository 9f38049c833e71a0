export type Style = Record<string, string>;

interface Rule {
  tag: string;
  /** Classes with their dot, and ids with their hash. */
  marks: string[];
  style: Style;
  order: number;
}

const SIMPLE_SELECTOR = /^([a-z][a-z\d]*)?((?:[.#][\w-]+)*)$/i;
const MOST_RULES_PER_KEY = 50;

function parseStyle(declarations: string): Style {
  const pairs = declarations.split(";").map((declaration) => declaration.toLowerCase().split(":", 2));
  return Object.fromEntries(
    pairs.map(([key = "", value = ""]) => [key.trim(), value.replace("!important", "").trim()]),
  );
}

/** The rules of a page's own style sheets that name an element by tag, class or id alone. */
export class Styles {
  readonly #rules = new Map<string, Rule[]>();
  /** What the rules that are not followed may show again, by class or id. */
  readonly #mayShow = new Set<string>();
  #count = 0;

  add(sheet: string): void {
    let [depth, selectors] = [0, ""];
    const parts = sheet.replace(/\/\*.*?(?:\*\/|$)|<!--|-->/gs, "").split(/([{}])/);
    for (let at = 1; at < parts.length; at += 2) {
      const text = parts[at - 1] ?? "";
      if (parts[at] === "{") [depth, selectors] = [depth + 1, text.split(";").at(-1) ?? ""];
      else {
        depth = Math.max(0, depth - 1);
        // Rules within @media are for other screens.
        if (depth === 0 && text.includes(":")) this.#addRule(selectors, parseStyle(text));
      }
    }
  }

  #addRule(selectors: string, style: Style): void {
    for (const selector of selectors.split(",").map((text) => text.trim())) {
      const [whole, tag = "", rest = ""] = SIMPLE_SELECTOR.exec(selector) ?? [];
      if (!whole) {
        const last = selector.split(/[\s>+~]/).at(-1) ?? "";
        if (style.display && style.display !== "none" && !selector.includes(":")) {
          for (const mark of last.match(/[.#][\w-]+/g) ?? []) this.#mayShow.add(mark);
        }
        continue;
      }
      const marks = rest.match(/[.#][\w-]+/g) ?? [];
      const key = marks[0] ?? tag.toLowerCase();
      const rules = this.#rules.get(key) ?? [];
      const weight = marks.reduce((sum, mark) => sum + (mark.startsWith("#") ? 100 : 10), tag ? 1 : 0);
      rules.push({ tag: tag.toLowerCase(), marks, style, order: weight * 1e7 + this.#count++ });
      this.#rules.set(key, rules.slice(-MOST_RULES_PER_KEY));
    }
  }

  of(tag: string, attributes: Record<string, string>): Style {
    const classes = (attributes.class ?? "").split(/\s+/).filter(Boolean);
    const marks = [...classes.map((name) => `.${name}`), ...(attributes.id ? [`#${attributes.id}`] : [])];
    const style: Style = {};
    const rules = [tag, ...marks]
      .flatMap((key) => this.#rules.get(key) ?? [])
      .filter((rule) => (!rule.tag || rule.tag === tag) && rule.marks.every((mark) => marks.includes(mark)));
    for (const rule of rules.sort((a, b) => a.order - b.order)) Object.assign(style, rule.style);
    if (style.display === "none" && marks.some((mark) => this.#mayShow.has(mark))) delete style.display;
    return Object.assign(style, parseStyle(attributes.style ?? ""));
  }
}

export const isZero = (length: string | undefined): boolean => /^0(?:\.0*)?[a-z%]*$/.test(length ?? "");

export function isHidden(style: Style): boolean {
  const isClipped = style.overflow === "hidden" && (isZero(style["max-height"]) || isZero(style.height));
  const isStruck = style["text-decoration"]?.includes("line-through") ?? false;
  return style.display === "none" || style.visibility === "hidden" || isZero(style.opacity) || isClipped || isStruck;
}
