import { messageOf, SluiceError } from "../spec/errors.js";

const EXPORT = "Export its data as CSV, XLSX, JSON or Parquet.";

export const AS_DOCUMENT =
  "To load documents, list their types under `documents:` in a pipeline file; see docs/documents.md.";

export function notATable(name: string, what: string, remedy = EXPORT): SluiceError {
  return new SluiceError("input", `this is ${what}, which Sluice cannot read as a table`, { place: name, remedy });
}

export function damaged(name: string, what: string, cause: unknown): SluiceError {
  if (cause instanceof SluiceError) return cause;
  const detail = messageOf(cause).replace(/\.$/, "");
  return new SluiceError("input", `this ${what} is damaged or cut off (${detail})`, {
    place: name,
    remedy: "Download or export it again.",
    cause,
  });
}
