import { createHash } from "node:crypto";
import { Readable } from "node:stream";
import type { Attachment } from "../../formats/documents/open-document.js";
import { qualified } from "../../postgres/table-name.js";
import type { DocumentText } from "../../spec/document.js";
import { isFault, SluiceError } from "../../spec/errors.js";
import { findDocument, type KnownAttachment, type StoredDocument } from "../../store/documents.js";
import { loadsOfContent } from "../../store/loads.js";
import type { Arrival } from "../arrival.js";
import type { Input } from "../load/entry.js";
import type { DocumentJobs } from "./document-jobs.js";
import { readDocument } from "./read-document.js";

export interface OpenDocument {
  kind: "document";
  known: StoredDocument | undefined;
  text(): Promise<DocumentText>;
  attachments: (KnownAttachment & { input: Input })[];
}

export type Opened = { kind: "table" } | { kind: "broken"; fault: string } | OpenDocument;

const hashOf = ({ bytes }: Attachment) => createHash("sha256").update(bytes).digest("hex");

/** Tells what an input is. One that is known is read again only for a text or an attachment that is no longer kept. */
export async function openInput(jobs: DocumentJobs, arrival: Arrival): Promise<Opened> {
  const { run, pipeline, table } = jobs.trunk;
  const { name, hash } = arrival;
  const known = await findDocument(run.database, pipeline.name, hash);
  const { vision } = jobs;
  const read = () =>
    run.time("extract", async () =>
      readDocument({ path: await arrival.keep(), name }, { encoding: pipeline.source.read?.encoding, vision }),
    );
  let reading: ReturnType<typeof read> | undefined;
  const opened = () => (reading ??= read());
  const document = async () => {
    const found = await opened();
    if (found.kind === "document") return found;
    throw new SluiceError("input", "it now reads as a table", { place: name, remedy: "Load it with: sluice load" });
  };
  const open = (attachments: KnownAttachment[]): OpenDocument => ({
    kind: "document",
    known,
    text: async () => known?.text ?? (await document()).text,
    attachments: attachments.map((each) => ({
      ...each,
      input: inputOf(jobs, arrival, each, async () => (await document()).attachments),
    })),
  });

  if (known) return open(known.attachments);
  const loads = await loadsOfContent(run.database, qualified(table), hash);
  if (loads.length > 0 && jobs.takesTables) return { kind: "table" };
  try {
    const found = await opened();
    if (found.kind === "table") return found;
    return open(found.attachments.map((each) => ({ name: each.name, hash: hashOf(each), size: each.bytes.length })));
  } catch (error) {
    if (!isFault(error)) throw error;
    return { kind: "broken", fault: faultOf(error) };
  }
}

export const faultOf = ({ problem, remedy }: SluiceError) => `${problem.replace(/\.$/, "")}. ${remedy}`;

function inputOf(
  { trunk }: DocumentJobs,
  email: Arrival,
  { name: own, hash, size }: KnownAttachment,
  unpack: () => Promise<Attachment[]>,
): Input {
  const { raw } = trunk.run.context;
  const name = `${email.name}, ${own}`;
  const keep = async () => {
    if (await raw.fetch(hash)) return raw.share(hash);
    const found = (await unpack()).find((each) => hashOf(each) === hash);
    if (found) return raw.pathOf((await raw.keepBytes(Readable.from([found.bytes]))).hash);
    throw new SluiceError("input", "it is no longer found in its email", { place: name, remedy: "Save it as a file." });
  };
  // By its content, so that two attachments of one name are not taken for a file and its corrected copy.
  const path = email.path && `${email.path}#${hash.slice(0, 12)}`;
  const arrival = { name, path, hash, size, isRemote: true, keep };
  return { name, isFound: path !== null, arrive: async () => arrival };
}
