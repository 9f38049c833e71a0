import type { Style } from "./styles.js";

const PIXELS: Record<string, number> = { px: 1, pt: 4 / 3, em: 16, rem: 16, ch: 8, mm: 3.8, cm: 38, in: 96, "%": 6 };
const COLOURS: Record<string, string> = { white: "#ffffff", black: "#000000" };

/** Roughly. NaN for what is no length. */
function pixels(length = ""): number {
  const [, number, unit] = /^(-?[\d.]+)([a-z%]*)$/.exec(length) ?? [];
  return Number(number) * (PIXELS[unit || "px"] ?? 1);
}

export const isZero = (length: string | undefined): boolean => pixels(length) === 0;

export function isHidden(style: Style): boolean {
  const sizes = [style["max-height"], style.height, style["max-width"], style.width];
  const isClipped = style.overflow === "hidden" && sizes.some((size) => pixels(size) <= 1);
  const offsets = [style["text-indent"], ...(style.position ? [style.left, style.top] : [])];
  const isOffPage = offsets.some((offset) => pixels(offset) <= -999);
  const isStruck = `${style["text-decoration"]} ${style["text-decoration-line"]}`.includes("line-through");
  const isUnseen = style.display === "none" || /^(?:hidden|collapse)$/.test(style.visibility ?? "");
  return isUnseen || isZero(style.opacity) || isClipped || isOffPage || isStruck;
}

/** One spelling for the usual ways to write a colour. */
export function plainColour(given: string): string {
  const colour = given.toLowerCase().replaceAll(" ", "");
  const [, ...channels] = /^rgb\((\d+),(\d+),(\d+)\)$/.exec(colour) ?? [];
  if (channels.length > 0) return `#${channels.map((one) => Number(one).toString(16).padStart(2, "0")).join("")}`;
  if (/^rgba\(.*,0\)$/.test(colour)) return "transparent";
  return COLOURS[colour] ?? colour.replace(/^#(.)(.)(.)$/, "#$1$1$2$2$3$3");
}

/** The colour behind an element's text. Null when that may be a picture, or another element. */
export function groundOf(style: Style, attributes: Record<string, string>, outer: string | null): string | null {
  const isPulled = Object.entries(style).some(
    ([key, value]) => /^(?:margin|text-indent|top|transform)/.test(key) && /-[\d.]/.test(value),
  );
  const mayLieOnOther = /^(?:absolute|fixed)$/.test(style.position ?? "") || isPulled;
  if (style["background-image"] || attributes.background || style["text-shadow"] || mayLieOnOther) return null;
  const own = plainColour(style["background-color"] ?? style.background ?? attributes.bgcolor ?? "none");
  return /^(?:none|transparent)$/.test(own) ? outer : /^#[\da-f]{6}$/.test(own) ? own : null;
}

/** The spaces that stand for the room before and after an element within a line. Two part cells. */
export function roomBeside(style: Style): [before: number, after: number] {
  const isBox = style.display?.startsWith("inline-") ?? false;
  const isPlaced = /^(?:absolute|fixed|left|right)$/.test(style.float ?? style.position ?? "");
  if (isPlaced || (isBox && pixels(style.width ?? style["min-width"]) > 0)) return [2, 2];
  const spaces = (side: "left" | "right"): number => {
    const room = ["margin", "padding"].reduce((sum, name) => {
      const [all, right = all, , left = right] = style[name]?.split(/\s+/) ?? [];
      return sum + (pixels(style[`${name}-${side}`] ?? { left, right }[side]) || 0);
    }, 0);
    return room >= 8 ? 2 : room >= 2 || isBox ? 1 : 0;
  };
  return [spaces("left"), spaces("right")];
}
