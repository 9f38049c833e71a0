/** Undoes the percent signs of a part of a URL, where they are sound. */
export function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}
