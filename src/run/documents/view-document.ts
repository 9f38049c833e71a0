import { own } from "../../core/documents/values.js";
import type { Database } from "../../postgres/database.js";
import type { DocumentText, DocumentType, Field, Reading } from "../../spec/document.js";
import type { DocumentSubject, DocumentView } from "../../spec/document-review.js";
import { SluiceError } from "../../spec/errors.js";
import { readStoredDocument, type StoredDocument } from "../../store/documents.js";
import { findExtraction } from "../../store/extractions.js";
import { readPipelineVersion } from "../../store/pipelines.js";
import type { StoredQuestion } from "../../store/questions.js";
import { checkedTypes } from "./type-tables.js";

/** All that a question about a document rests on. */
export async function subjectOf(database: Database, { id, subject }: StoredQuestion) {
  const about = subject as DocumentSubject;
  const document = await readStoredDocument(database, about.document);
  const extraction = about.extraction === undefined ? undefined : await findExtraction(database, about.extraction);
  if (!document.text || (about.extraction !== undefined && !extraction))
    throw new SluiceError("usage", "its document has been pruned", {
      place: `question ${id}`,
      remedy: "Run the pipeline on the file again.",
    });
  const version = await readPipelineVersion(database, about.version);
  const trunk = await readPipelineVersion(database, version.document?.trunk ?? about.version);
  const types = await checkedTypes(database, trunk);
  const ofType = types.find(({ type }) => type.name === extraction?.type);
  return { document: document as StoredDocument & { text: DocumentText }, extraction, trunk, ofType };
}

export async function viewDocument(database: Database, question: StoredQuestion): Promise<DocumentView | undefined> {
  if (!(await readStoredDocument(database, (question.subject as DocumentSubject).document)).text) return undefined;
  const { document, extraction, ofType } = await subjectOf(database, question);
  const { format, pages, readBy } = document.text;
  const fields = ofType && extraction ? fieldsOf(ofType.type, extraction.reading) : NO_FIELDS;
  return { format, pages, readBy, type: extraction?.type ?? null, madeBy: extraction?.madeBy ?? null, ...fields };
}

const NO_FIELDS = { fields: [], itemFields: [], items: [], problems: [] };

function fieldsOf(type: DocumentType, { fields, items, problems }: Reading) {
  const describe = ({ name, type, required = false, description }: Field) => ({
    ...{ name, type, required },
    description: description ?? null,
  });
  const shown = new Set<object>();
  const cell = (row: Reading["fields"], name: string, item?: number) => {
    const ofCell = problems.filter((problem) => problem.field === name && problem.item === item);
    for (const problem of ofCell) shown.add(problem);
    const { value = null, printed = null, passage = null, span = null } = own(row, name) ?? {};
    return { value, printed, passage, span, problems: ofCell.map(({ message }) => message) };
  };
  const itemFields = type.items?.fields ?? [];
  return {
    fields: type.fields.map((field) => ({ ...describe(field), ...cell(fields, field.name) })),
    itemFields: itemFields.map(describe),
    items: items.map((item, n) => Object.fromEntries(itemFields.map(({ name }) => [name, cell(item, name, n)]))),
    problems: problems.filter((problem) => !shown.has(problem)).map(({ message }) => message),
  };
}
