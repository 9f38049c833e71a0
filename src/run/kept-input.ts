import { SluiceError } from "../spec/errors.js";
import type { StoredFile } from "../store/files.js";
import { readWaitingBytes } from "../store/waiting-bytes.js";
import type { Input } from "./load/entry.js";
import type { RunScope } from "./run-scope.js";

/** A file from its kept bytes, at its place in time. */
export function keptInput({ database, context: { raw, home } }: RunScope, file: StoredFile): Input {
  const keep = async () => {
    if ((await raw.fetch(file.hash)) || (await raw.keepBytes(readWaitingBytes(database, file.hash))).hash === file.hash)
      return raw.pathOf(file.hash);
    throw new SluiceError("storage", `its bytes are not kept in ${home}`, {
      place: file.name,
      remedy: "Load the file again; answers are remembered.",
    });
  };
  return { name: file.name, place: file.place, arrive: async () => ({ ...file, keep }) };
}
