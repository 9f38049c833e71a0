// The values of Postgres's numbers and dates that have no digits. No step makes them: they come from a database.

const PLACES = new Map([
  ["infinity", Infinity],
  ["-infinity", -Infinity],
  ["Infinity", Infinity],
  ["-Infinity", -Infinity],
  ["NaN", Number.NaN],
]);

/** Where it stands against any limit. Undefined for an ordinary value. */
export function endlessPlace(text: string): number | undefined {
  return text.charCodeAt(text.length - 1) > 57 ? PLACES.get(text) : undefined;
}

export const isEndlessTime = (text: string) => text === "infinity" || text === "-infinity";

export const isEndlessNumber = (text: string) => text === "NaN" || text === "Infinity" || text === "-Infinity";
