/** What a cell's format says about the number in it. */
export type NumberFormat =
  /** `before` and `after` are the words or the currency that it is shown with, and `digits` the least that it shows. */
  | { kind: "labelled"; before: string; after: string; digits: number }
  | { kind: "number" | "percent" | "date" | "time" | "timestamp" | "duration" }
  /** A code, such as a postcode: `pattern` is zeros and what stands between them. */
  | { kind: "padded"; pattern: string };

export const GENERAL: NumberFormat = { kind: "number" };

/** Formats that a workbook uses by number without spelling them. From 27 on they are East Asian and Thai. */
const BUILT_IN: [kind: "percent" | "date" | "time" | "timestamp" | "duration", ids: number[]][] = [
  ["percent", [9, 10, 67, 68]],
  ["date", [14, 15, 16, 17, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 73, 74, 81]],
  ["time", [18, 19, 20, 21, 32, 33, 45, 47, 75, 76, 78, 80]],
  ["timestamp", [22, 77]],
  ["duration", [46, 79]],
];

export function builtInFormat(id: number): NumberFormat {
  return { kind: BUILT_IN.find(([, ids]) => ids.includes(id))?.[0] ?? "number" };
}

const LITERALS = /"[^"]*"|[\\_*].|\[(?!(?:h+|m+|s+)\])[^\]]*\]/gi;

export function parseFormat(code: string): NumberFormat {
  const sections = code
    .replace(LITERALS, "")
    .toLowerCase()
    .replace(/general|standard/g, "#")
    .split(";");
  const symbols = sections.find((section) => section.trim()) ?? "";
  if (symbols.includes("%")) return { kind: "percent" };
  if (/\[[hms]+\]/.test(symbols)) return { kind: "duration" };
  // Digits beside letters, as in an unquoted `0.00 USD`, make a number. Only seconds may have them.
  if (!/[#0?@]/.test(symbols.replace(/s[.,]0+/, "s"))) {
    const hasTime = /[hs]|am\/pm/.test(symbols);
    const hasDate = /[yd]|mmm/.test(symbols) || (!hasTime && /m/.test(symbols));
    if (hasDate) return { kind: hasTime ? "timestamp" : "date" };
    if (hasTime) return { kind: "time" };
  }
  const [section = ""] = code.replace(/\[[^\]]*\]|_./g, "").split(";");
  const pattern = section.replace(/["\\]/g, "");
  const isCode = /^0[0 -]*0$/.test(symbols.trim()) && /^0[0 ./-]*0$/.test(pattern) && !/^\[[<>=]/.test(code);
  // The postcode formats of the United States choose their length by the value.
  if (/^\[<=99999\]00000;/.test(code)) return { kind: "padded", pattern: "00000" };
  return isCode ? { kind: "padded", pattern } : (labelledFormat(code) ?? GENERAL);
}

const TOKENS = /"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|(\p{Sc})|\[[^\]]*\]|[_*].|(general|[#0?][#0?.,]*)|(;)/giu;

function labelledFormat(code: string): NumberFormat | undefined {
  const blank = () => ({ kind: "labelled" as const, before: "", after: "", digits: -1 });
  const sections = [blank()];
  for (const [, quoted, escaped, currency, sign, number, end] of code.matchAll(TOKENS)) {
    const section = sections.at(-1) ?? blank();
    // A comma at the end divides what is shown by a thousand, and the K beside it multiplies that again.
    if (number?.endsWith(",")) return undefined;
    if (end) sections.push(blank());
    else if (number) section.digits = /^0+$/.test(number) ? number.length : 0;
    else section[section.digits < 0 ? "before" : "after"] += quoted ?? escaped ?? currency ?? sign ?? "";
  }
  const [words = "", ofNegatives] = sections.map(({ before, after }) =>
    (before + after).replace(/[^\p{L}\p{Sc}]/gu, ""),
  );
  // Other words for negative numbers only spell the sign that the stored one has.
  return words !== "" && (ofNegatives || words) === words && sections[0]?.digits !== -1 ? sections[0] : undefined;
}
