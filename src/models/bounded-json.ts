const MAX_OUTPUT_CHARS = 8000;

const CUT = "This was too long and is cut where marked with …. Ask for less to see the rest.";

/** JSON of at most MAX_OUTPUT_CHARS. Long lists and texts are shortened, so that it stays valid and keeps its outline. */
export function boundedJson(data: unknown): string {
  const whole = JSON.stringify(data);
  if (whole.length <= MAX_OUTPUT_CHARS) return whole;
  for (let items = 500; items >= 1; items = Math.floor(items * 0.75)) {
    const text = JSON.stringify({ cut: CUT, output: shorten(data, items) });
    if (text.length <= MAX_OUTPUT_CHARS) return text;
  }
  // Escaping can double the length.
  return JSON.stringify({ cut: CUT, output: `${whole.slice(0, MAX_OUTPUT_CHARS / 3)}…` });
}

function shorten(value: unknown, items: number): unknown {
  if (typeof value === "string") {
    const length = Math.max(200, items * 15);
    return value.length > length ? `${value.slice(0, length)}…` : value;
  }
  if (Array.isArray(value)) {
    const kept = value.slice(0, items).map((item) => shorten(item, items));
    return value.length > items ? [...kept, `… ${value.length - items} more`] : kept;
  }
  if (value === null || typeof value !== "object") return value;
  // The few fields of a record all matter; only a long dictionary is cut.
  const entries = Object.entries(value);
  const kept = entries.slice(0, Math.max(20, items)).map(([key, item]) => [key, shorten(item, items)]);
  if (entries.length > kept.length) kept.push(["…", `${entries.length - kept.length} more`]);
  return Object.fromEntries(kept);
}
