// Onboarding over the API. A draft is only its bytes, kept for a day.

import { sourceNames } from "../../core/source-names.js";
import { AS_DOCUMENT } from "../../formats/errors.js";
import type { Draft } from "../../spec/api.js";
import { SluiceError } from "../../spec/errors.js";
import { NotFound } from "../../spec/not-found.js";
import type { Table } from "../../spec/table.js";
import { list } from "../../spec/words.js";
import { dropUploads, findDraft, readUpload, type Upload } from "../../store/uploads.js";
import { tableNameOf } from "../pipeline-flags.js";
import { withTable } from "../read-file.js";
import { type Bytes, receive } from "./enqueue.js";
import type { Service } from "./service.js";

const SAMPLE_ROWS = 20;

export const inputOf = ({ database }: Service, { id, name }: Upload) => ({ name, bytes: readUpload(database, id) });

function describeDraft(service: Service, upload: Upload, sheet?: string): Promise<Draft> {
  const input = inputOf(service, upload);
  return withTable(input, sheet === undefined ? {} : { sheet }, async (table: Table) => {
    const sample: string[][] = [];
    for await (const { rows } of table.batches())
      if (sample.push(...rows.slice(0, SAMPLE_ROWS - sample.length)) >= SAMPLE_ROWS) break;
    return {
      ...{ draft: upload.id, name: upload.name, size: upload.size, columns: sourceNames(table.columns), sample },
      ...{ table: tableNameOf(input), sheets: table.sheets ?? [], sheet: table.part, warnings: table.warnings },
    };
  });
}

export async function draftOf({ database }: Service, id: string): Promise<Upload> {
  const upload = await findDraft(database, id);
  if (upload) return upload;
  throw new NotFound("there is no such draft", "It was loaded, or is over a day old. Upload the file again.");
}

export async function showDraft(service: Service, id: string, sheet?: string): Promise<Draft> {
  return describeDraft(service, await draftOf(service, id), sheet);
}

export async function addDraft(service: Service, name: string, bytes: Bytes): Promise<Draft> {
  const upload = await receive(service, name, bytes, true);
  try {
    return await describeDraft(service, upload);
  } catch (error) {
    await dropUploads(service.database, [upload.id]).catch(() => {});
    if (!(error instanceof SluiceError) || error.remedy !== AS_DOCUMENT) throw error;
    const takers = [...service.served].flatMap(([name, { pipeline }]) => (pipeline.documents ? [name] : []));
    if (takers.length === 0) throw error;
    const remedy = `Send it to a pipeline of documents: ${list(takers, "or")}.`;
    throw new SluiceError(error.code, error.problem, { place: error.place, remedy });
  }
}
