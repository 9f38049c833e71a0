import type { Attributes, PartHandler } from "../../office-part.js";

/** What decides whether a run of text is read. A property that is not set comes from the style. */
export interface Look {
  vanish?: boolean;
  strike?: boolean;
  dstrike?: boolean;
  isRaised?: boolean;
  isWhite?: boolean;
  isShaded?: boolean;
}

export const attribute = (attributes: Attributes, name: string): string | undefined =>
  Object.entries(attributes).find(([key]) => key.endsWith(`:${name}`))?.[1];

export const isOn = (value: string | undefined): boolean => !/^(?:0|false|off)$/.test(value ?? "");

/** What one element of a run's or a style's properties says. */
export function lookOf(name: string, attributes: Attributes): Look {
  const value = attribute(attributes, "val");
  if (name === "vanish" || name === "strike" || name === "dstrike") return { [name]: isOn(value) };
  if (name === "vertAlign") return { isRaised: value === "superscript" };
  if (name === "position") return { isRaised: Number(value) > 2 };
  if (name === "color") return { isWhite: /^ffffff$/i.test(value ?? "") };
  return name === "shd" || name === "highlight" ? { isShaded: true } : {};
}

/** Reads styles.xml. */
export class WordStyles implements PartHandler {
  readonly #styles = new Map<string, { look: Look; basedOn?: string | undefined }>();
  #current: { look: Look; basedOn?: string | undefined } | undefined;

  open(name: string, attributes: Attributes): void {
    if (name === "style") {
      this.#current = { look: {} };
      this.#styles.set(attribute(attributes, "styleId") ?? "", this.#current);
    } else if (name.endsWith("PrChange")) this.#current = undefined;
    else if (this.#current && name === "basedOn") this.#current.basedOn = attribute(attributes, "val");
    else if (this.#current) Object.assign(this.#current.look, lookOf(name, attributes));
  }

  lookOf(id: string | undefined, depth = 0): Look {
    const style = id === undefined || depth > 20 ? undefined : this.#styles.get(id);
    return style ? { ...this.lookOf(style.basedOn, depth + 1), ...style.look } : {};
  }
}
