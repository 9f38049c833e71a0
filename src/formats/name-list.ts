/** Names for a message, cut off before they drown it. */
export function nameList(names: readonly string[], most = 20): string {
  const rest = names.length - most;
  return names.slice(0, most).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}
