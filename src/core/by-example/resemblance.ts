/** What it costs a program to hold all of the other values. */
const HOLDING = 8;

/** Letters as `a`, digits as `0`, and each other character. The start of a long text tells enough. */
const kindsOf = (text: string) =>
  new Set(
    text
      .slice(0, 80)
      .replace(/\p{L}+/gu, "a")
      .replace(/\d+/g, "0"),
  );

/**
 * The cost of a program's results on values with no known output, judged by how much they look like the known ones.
 * Null is a value that it holds, which is better than a result of quite another kind.
 */
export function doubt(known: string[], results: (string | null)[]): number {
  if (results.length === 0) return 0;
  const kinds = known.map(kindsOf);
  const seen = new Set(kinds.flatMap((each) => [...each]));
  const always = [...seen].filter((kind) => kinds.every((each) => each.has(kind)));
  const width = known.length > 1 && known.every(({ length }) => length === known[0]?.length) ? known[0]?.length : 0;
  const costs = results.map((result): number => {
    if (result === null) return 1;
    const has = kindsOf(result);
    const lacking = always.filter((kind) => !has.has(kind));
    const added = [...has].filter((kind) => !seen.has(kind));
    if (lacking.includes("a") || lacking.includes("0") || added.includes("a") || result !== result.trim()) return 1.2;
    // Small, or a program that cuts a value down to the usual look would beat one that keeps it whole.
    return Math.min(0.9, 0.25 * lacking.length + 0.02 * added.length + (width && result.length !== width ? 0.03 : 0));
  });
  return (HOLDING * costs.reduce((sum, cost) => sum + cost, 0)) / results.length;
}
