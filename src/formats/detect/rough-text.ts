/** Decodes well enough to see punctuation, before the encoding is known. */
export function roughText(head: Buffer): string {
  const isLittle = (head[0] === 0xff && head[1] === 0xfe) || (head[0] !== 0 && head[1] === 0);
  const isBig = (head[0] === 0xfe && head[1] === 0xff) || (head[0] === 0 && head[1] !== 0);
  if (!isLittle && !isBig) return head.toString("utf8").replace(/^\uFEFF/, "");
  const pairs = Buffer.from(head.subarray(0, head.length & ~1));
  // Dropping NULs makes UTF-32 legible too.
  return (isBig ? pairs.swap16() : pairs).toString("utf16le").replace(/^\uFEFF|\0/g, "");
}
