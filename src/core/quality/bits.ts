/** Spreads the bits of a whole number, as the last step of MurmurHash3 does. */
export function mix(n: number): number {
  let hash = Math.imul(n ^ (n >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 0;
}

/** A bit for each character in the text, some sharing one. An edit changes at most two, which is quick to test. */
export function characterBits(text: string): number {
  let bits = 0;
  for (let n = 0; n < text.length; n++) bits |= 1 << (text.charCodeAt(n) & 31);
  return bits;
}

export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
