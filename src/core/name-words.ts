import { withoutAccents } from "./values/words.js";

/** The words of a column's name, in lower case and without accents: `orderID2` is `order`, `id`, `2`. */
export function nameWords(name: string): string[] {
  return (
    withoutAccents(name)
      .replace(/(\p{Ll})(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, "$1$3 $2$4")
      .toLowerCase()
      .replaceAll("ß", "ss")
      .replaceAll("%", " percent ")
      .replaceAll("#", " number ")
      .match(/[\p{L}\p{M}]+|\p{N}+/gu) ?? []
  );
}

/** Whether any of the texts has one of the words. A `*` stands for any start or end, for compounds. */
export function mentions(words: string): (...texts: (string | undefined)[]) => boolean {
  const pattern = new RegExp(`^(?:${words.replaceAll("*", ".*").replaceAll(" ", "|")})$`);
  return (...texts) => texts.some((text) => nameWords(text ?? "").some((word) => pattern.test(word)));
}
