import { chooseType } from "../../agents/extract/choose-type.js";
import type { DocumentText } from "../../spec/document.js";
import type { Sorting } from "../../store/documents.js";
import { hashOf } from "../../store/rows.js";
import type { DocumentJobs } from "./document-jobs.js";

const THRESHOLD = 0.85;

const thresholdOf = ({ trunk }: DocumentJobs) => trunk.pipeline.documents?.threshold ?? THRESHOLD;

const basisOfTypes = (types: { name: string; description: string }[]) =>
  hashOf(types.map(({ name, description }) => [name, description]));

export const isSure = (jobs: DocumentJobs, { confidence }: Sorting) => confidence >= thresholdOf(jobs);

/** What was decided before, if it still holds. A type stays while the pipeline has it, so that no document loads twice. */
export function keptSorting(jobs: DocumentJobs, sorting: Sorting | null | undefined): Sorting | undefined {
  const { trunk, types } = jobs;
  if (!sorting || !isSure(jobs, sorting)) return undefined;
  if (sorting.rejectedBy !== undefined) return trunk.force && trunk.replays === undefined ? undefined : sorting;
  if (sorting.type !== null) return types.some(({ type }) => type.name === sorting.type) ? sorting : undefined;
  return !trunk.force && sorting.basis === basisOfTypes(types.map(({ type }) => type)) ? sorting : undefined;
}

/** The classify stage. A model's answer is cached, so a document that stays unsure is not paid for again. */
export async function sortDocument(jobs: DocumentJobs, name: string, text: DocumentText): Promise<Sorting> {
  const { trunk, templates, examples } = jobs;
  const { run, models, yes, force } = trunk;
  const types = jobs.types.map(({ type }) => type);
  const task = { text, types, examples, templates, threshold: thresholdOf(jobs), signal: run.context.options.signal };
  const { notes, type, likeliest, confidence, by } = await run.time("classify", () => chooseType(task, models));
  run.warn(name, notes);
  const sorting = { type, likeliest, confidence, by, basis: basisOfTypes(types) };
  // Who forces a document that was passed over wants a say in it.
  if (type === null && force) return { ...sorting, confidence: 0 };
  if (isSure(jobs, sorting) || !yes || type === null) return sorting;
  run.warn(name, [`--yes took it for ${type}, with a confidence of ${confidence.toFixed(2)}.`]);
  return { ...sorting, confidence: 1, by: "--yes" };
}

/** How sure a guess must be for an email with attachments to be a document of its own. */
const MORE_THAN_A_NOTE = 0.6;
export const BY_ATTACHMENTS = "attachments";

/** For an email that has brought documents or tables. Its own text is a note on them, unless it looks like another type. */
export async function sortCarrier(
  jobs: DocumentJobs,
  name: string,
  text: () => Promise<DocumentText>,
  attached: unknown[],
): Promise<Sorting> {
  const types = jobs.types.map(({ type }) => type);
  const [other] = types.filter((type) => !attached.includes(type.name));
  const own = other && (await sortDocument(jobs, name, await text()));
  const isOther = own && own.type !== null && !attached.includes(own.type);
  if (isOther && (own.confidence >= Math.min(MORE_THAN_A_NOTE, thresholdOf(jobs)) || jobs.trunk.force)) return own;
  return { type: null, likeliest: types[0]?.name ?? "", confidence: 1, by: BY_ATTACHMENTS, basis: basisOfTypes(types) };
}
