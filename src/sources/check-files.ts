import { count, quote } from "../spec/words.js";

/** What `check` says of a source of files. It reads the start of the last one, which is most often the newest. */
export async function checkFiles<File extends { path: string }>(
  files: File[],
  read: (file: File) => AsyncIterable<Uint8Array>,
): Promise<string> {
  const last = files.at(-1);
  if (!last) return "it can be listed, but no file matches, so reading was not tried";
  for await (const _ of read(last)) break;
  return `${count(files.length, "file")}; ${quote(last.path)} can be read`;
}
