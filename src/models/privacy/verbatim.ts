const KEY = "\0verbatim";

export type Verbatim = { [KEY]: string };

/**
 * Marks text that is no cell, such as an allowed value. It is sent as a plain string, also where a masked cell happens
 * to hold the same word. Addresses and the like are still found in it.
 */
export const verbatim = (text: string): Verbatim => ({ [KEY]: text });

export function verbatimText(value: object): string | undefined {
  return KEY in value && typeof value[KEY] === "string" && Object.keys(value).length === 1 ? value[KEY] : undefined;
}
