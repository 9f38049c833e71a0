/**
 * Phrases are patterns over a line's key, parted by `|` or a line break. A space in one stands for any punctuation
 * between words, or for none: `rechnungs nr` finds "Rechnungs-Nr." and "Rechnungsnr".
 */
export function phrases(...lists: string[]): string {
  const all = lists.join("\n").trim();
  return `(?:${all.replace(/\s*\n\s*/g, "|").replaceAll(" ", "[\\s.'_/-]{0,3}")})`;
}

/** Finds any of the phrases as whole words. */
export const anywhere = (...lists: string[]) => new RegExp(`(?<![a-zß])${phrases(...lists)}(?![a-zß])`);

export const atStart = (...lists: string[]) => new RegExp(`^[^a-z\\d]{0,6}${phrases(...lists)}(?![a-zß])`);

export const atEnd = (...lists: string[]) => new RegExp(`(?<![a-zß])${phrases(...lists)}[^a-z\\d]*$`);

export const exactly = (...lists: string[]) => new RegExp(`^[^a-z\\d]*${phrases(...lists)}[^a-z\\d]*$`);

/** "Number", as it follows or leads a noun. */
export const NUMBER = "(?:number|nummer|numero|numer|num|nro|nr|no|n|id|#)";
