/** The names by which mappings know a table's columns: the headers, trimmed, with none empty or repeated. */
export function sourceNames(headers: string[]): string[] {
  const cleaned = headers.map(
    (header, n) =>
      header
        .toWellFormed()
        .normalize("NFC")
        .replace(/[\s\p{Cc}\ufeff]+/gu, " ")
        .trim() || `column ${n + 1}`,
  );
  const taken = new Set(cleaned);
  const seen = new Set<string>();
  return cleaned.map((name) => {
    let unique = name;
    for (let n = 2; seen.has(name) && taken.has(unique); n++) unique = `${name} (${n})`;
    seen.add(name);
    taken.add(unique);
    return unique;
  });
}

/** Whether it is the name of a column whose header is empty. */
export const isMadeUpName = (name: string) => /^column \d+$/.test(name);
