import { codeOf, SluiceError } from "./errors.js";

/** The clear form of a failure to write to `place`, or null if the error is of another kind. */
export function storageError(cause: unknown, place: string): SluiceError | null {
  const code = codeOf(cause) ?? "";
  if (code === "ENOSPC" || code === "EDQUOT") {
    return new SluiceError("storage", "the disk is full", {
      place,
      remedy: "Free some space, or set SLUICE_HOME to another disk.",
      cause,
    });
  }
  if (!["EACCES", "EPERM", "EROFS", "ENOTDIR", "EEXIST"].includes(code)) return null;
  return new SluiceError("storage", `this folder cannot be written (${code})`, {
    place,
    remedy: "Set SLUICE_HOME to a folder of your own.",
    cause,
  });
}
