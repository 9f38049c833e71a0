import { createHash } from "node:crypto";
import { Readable } from "node:stream";
import type { Attachment } from "../../formats/documents/open-document.js";
import type { DocumentText } from "../../spec/document.js";
import { SluiceError } from "../../spec/errors.js";
import { findDocument } from "../../store/documents.js";
import type { Arrival } from "../arrival.js";
import type { Input } from "../load/entry.js";
import type { DocumentJobs } from "./document-jobs.js";
import { readDocument } from "./read-document.js";
import { keptSorting } from "./sort-document.js";

export type Opened =
  | { kind: "table" }
  | { kind: "broken"; fault: string }
  | { kind: "document"; text(): Promise<DocumentText>; attachments: Input[] };

/** Tells what an input is. One that is known is read again only if its text is needed and no longer kept. */
export async function openInput(jobs: DocumentJobs, arrival: Arrival): Promise<Opened> {
  const { run, pipeline } = jobs.trunk;
  const { name } = arrival;
  const read = () =>
    run.time("extract", async () => {
      const path = await arrival.keep();
      return readDocument({ path, name }, { encoding: pipeline.source.read?.encoding, vision: jobs.vision });
    });
  const known = await findDocument(run.database, pipeline.name, arrival.hash);
  // An email is opened each time, since its attachments are inputs of their own.
  if (known?.sorting && known.sorting.format !== "email" && (known.text || keptSorting(jobs, known.sorting))) {
    let text = known.text;
    const again = async () => {
      const opened = await read();
      if (opened.kind === "document") return opened.text;
      throw new SluiceError("input", "it now reads as a table", { place: name, remedy: "Load it with: sluice load" });
    };
    return { kind: "document", text: async () => (text ??= await again()), attachments: [] };
  }
  try {
    const opened = await read();
    if (opened.kind === "table") return opened;
    const attachments = opened.attachments.map((each) => inputOf(jobs, arrival, each));
    return { kind: "document", text: async () => opened.text, attachments };
  } catch (error) {
    if (!(error instanceof SluiceError) || error.code === "interrupted") throw error;
    return { kind: "broken", fault: `${error.problem.replace(/\.$/, "")}. ${error.remedy}` };
  }
}

function inputOf({ trunk }: DocumentJobs, email: Arrival, { name: own, bytes }: Attachment): Input {
  const { raw } = trunk.run.context;
  const name = `${email.name}, ${own}`;
  const hash = createHash("sha256").update(bytes).digest("hex");
  const keep = async () => raw.pathOf((await raw.keepBytes(Readable.from([bytes]))).hash);
  // By its content, so that two attachments of one name are not taken for a file and its corrected copy.
  const path = email.path && `${email.path}#${hash.slice(0, 12)}`;
  return { name, isFound: path !== null, arrive: async () => ({ name, path, hash, size: bytes.length, keep }) };
}
