import { extractDocument } from "../../agents/extract/agent.js";
import { learnTemplate } from "../../core/documents/learn-template.js";
import { valueIn } from "../../core/documents/values.js";
import type { Queryable } from "../../postgres/database.js";
import type { DocumentText, DocumentType, Reading } from "../../spec/document.js";
import type { Pipeline } from "../../spec/pipeline.js";
import type { StoredTemplate } from "../../spec/template.js";
import { quote } from "../../spec/words.js";
import { addExtraction, extractionsOf, type StoredExtraction } from "../../store/extractions.js";
import { addTemplate } from "../../store/templates.js";
import type { DocumentJobs, TypeJob } from "./document-jobs.js";

export const surroundingsOf = ({ source: { dates, decimal, timezone } }: Pipeline, now: string) => ({
  spelling: { dates, decimal, timezone },
  now,
});

/** The extract stage. What is kept is used again, unless it has problems that a template or a model may now solve. */
export async function extractionOf(
  jobs: DocumentJobs,
  { type, basis, job }: TypeJob,
  document: { id: number; name: string; text: DocumentText },
): Promise<StoredExtraction> {
  const { run, pipeline } = job;
  const { text } = document;
  const earlier = await extractionsOf(run.database, document.id, type.name);
  const reviewed = earlier.find(({ reviewedBy }) => reviewedBy !== null);
  // One from before the latest review would undo its corrections.
  const kept = earlier.find(
    (each) => each.id >= (reviewed?.id ?? 0) && each.basis === basis && !isDiscredited(jobs, each),
  );
  if (kept?.reading.problems.length === 0) return kept;

  const surroundings = surroundingsOf(pipeline, run.now);
  const models = kept?.settled ? null : job.models;
  const task = { text, type, ...surroundings, templates: jobs.templates, signal: run.context.options.signal };
  const { by, templateId = null, notes, unanswered, ...found } = await extractDocument(task, models);
  run.warn(document.name, notes);
  const reading = reviewed ? withReview(found.reading, reviewed) : found.reading;
  const settled = models !== null && !unanswered;
  if (kept && reading.problems.length > 0 && !settled) return kept;

  const stored = { documentId: document.id, type: type.name, basis, reading, madeBy: by, templateId, settled };
  const extraction = await addExtraction(run.database, { ...stored, reviewedBy: null });
  // A template from what a model has yet to see would keep the sender's later documents from it.
  const learnt =
    templateId === null && !unanswered && (await learnFrom(run.database, pipeline, run.now, { text, type, reading }));
  if (learnt) jobs.templates.unshift(learnt);
  return extraction;
}

const isDiscredited = ({ templates }: DocumentJobs, { templateId, reviewedBy }: StoredExtraction) =>
  templateId !== null && reviewedBy === null && !templates.some(({ id }) => id === templateId);

/** After a type has changed, what a person had corrected must not be lost unseen. */
function withReview(reading: Reading, { reading: before, reviewedBy }: StoredExtraction): Reading {
  // A value that the reviewer emptied is not in their reading, and shows only in what they vouched for.
  const { vouched = [] } = before;
  const differing = [...new Set([...Object.keys(before.fields), ...vouched.filter((name) => name !== null)])].filter(
    (name) => valueIn(before.fields, name) !== valueIn(reading.fields, name),
  );
  const itemsDiffer =
    before.items.length !== reading.items.length ||
    before.items.some((item, n) =>
      Object.keys({ ...item, ...(vouched.includes(null) && reading.items[n]) }).some(
        (name) => valueIn(item, name) !== valueIn(reading.items[n], name),
      ),
    );
  const problems = [
    ...differing.map((field) => ({
      field,
      message: `${reviewedBy} had approved ${quote(valueIn(before.fields, field) ?? "")} for ${field} before the type changed.`,
    })),
    ...(itemsDiffer
      ? [{ field: null, message: `${reviewedBy} had approved other items before the type changed.` }]
      : []),
  ];
  return { ...reading, problems: [...reading.problems, ...problems] };
}

export async function learnFrom(
  database: Queryable,
  pipeline: Pipeline,
  now: string,
  { text, type, reading }: { text: DocumentText; type: DocumentType; reading: Reading },
  isReviewed = false,
): Promise<StoredTemplate | null> {
  const template = learnTemplate(text, type, reading, surroundingsOf(pipeline, now));
  return template ? addTemplate(database, pipeline.name, template, isReviewed) : null;
}
