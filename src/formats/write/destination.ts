import { randomUUID } from "node:crypto";
import { access, constants, open, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Writable } from "node:stream";
import { codeOf, messageOf, SluiceError } from "../../spec/errors.js";

export type Write = (bytes: Uint8Array) => Promise<void>;

const PROBLEMS: Record<string, [problem: string, remedy: string]> = {
  ENOSPC: ["the disk is full", "Free some space"],
  EDQUOT: ["the disk quota is used up", "Free some space"],
  EFBIG: ["the file would be larger than this system allows", "Export fewer rows"],
  ENOENT: ["the folder does not exist", "Create it"],
  EISDIR: ["this is a folder", "Name a file in it"],
  EPIPE: ["the reader stopped before the end", "Run it again"],
};

export function writeError(cause: unknown, place: string, otherwise = "write to another place"): SluiceError {
  const code = codeOf(cause) ?? messageOf(cause);
  const [problem, remedy] = PROBLEMS[code] ?? [`it cannot be written (${code})`, "Check the place and your rights"];
  return new SluiceError("storage", problem, { place, remedy: `${remedy}, or ${otherwise}.`, cause });
}

/** The file appears when `fill` has succeeded. Until then, and if it fails, an earlier file stays as it is. */
export async function intoFile<T>(path: string, fill: (write: Write) => Promise<T>): Promise<T> {
  const failed = (error: unknown): never => {
    throw writeError(error, path);
  };
  // A link keeps pointing at the file that it named.
  const target = await realpath(path).catch(() => path);
  const earlier = await stat(target).catch(() => null);
  if (earlier) await access(target, constants.W_OK).catch(failed);
  // A named pipe or a device must not be replaced by a file.
  const draft = earlier && !earlier.isFile() ? null : join(dirname(target), `.sluice-${randomUUID()}.part`);
  const file = await open(draft ?? path, draft ? "wx" : "w", earlier?.mode).catch(failed);
  try {
    const result = await fill((bytes) => file.writeFile(bytes).catch(failed));
    if (!draft) return result;
    if (earlier) {
      // Who may read the file stays the same, as far as this user and this disk allow.
      await file.chown(earlier.uid, earlier.gid).catch(() => file.chown(-1, earlier.gid).catch(() => {}));
      await file.chmod(earlier.mode).catch(() => {});
    }
    await file.sync().catch(failed);
    await file.close().catch(failed);
    await rename(draft, target).catch(failed);
    return result;
  } finally {
    await file.close().catch(() => {});
    if (draft) await rm(draft, { force: true });
  }
}

/** Each write waits until the stream has taken it. The stream is left open. */
export async function intoStream<T>(
  stream: Writable,
  fill: (write: Write) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  let interrupt = (_: unknown) => {};
  const onAbort = () => interrupt(signal?.reason);
  const onError = (error: unknown) => interrupt(writeError(error, "the output"));
  signal?.addEventListener("abort", onAbort);
  stream.once("error", onError);
  try {
    return await fill(
      (bytes) =>
        new Promise((resolve, reject) => {
          interrupt = reject;
          stream.write(bytes, (error) => (error ? onError(error) : resolve()));
        }),
    );
  } finally {
    signal?.removeEventListener("abort", onAbort);
    // A stream that failed may not have emitted its error yet.
    if (!stream.errored) stream.off("error", onError);
  }
}
