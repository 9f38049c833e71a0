import { createHash } from "node:crypto";
import type { Queryable } from "../postgres/database.js";
import type { LabelSubject } from "../spec/classify.js";
import { json, only } from "./rows.js";

export interface StoredLabel {
  label: string | null;
  confidence: number;
  by: string;
  settled: boolean;
}

const REVIEW = "review";
const MOST_EXAMPLES = 20_000;

export const textHash = (text: string) => createHash("sha256").update(text).digest("base64url").slice(0, 22);

/** Those of the texts that have one. */
export async function readLabels(database: Queryable, set: string, texts: string[]): Promise<Map<string, StoredLabel>> {
  if (texts.length === 0) return new Map();
  const rows = await database.query<StoredLabel & { place: number }>(
    `select place, label, confidence, made_by as by, settled
       from unnest($2::text[]) with ordinality wanted (text_hash, place) join sluice.labels using (text_hash) where label_set = $1`,
    [set, texts.map(textHash)],
  );
  return new Map(rows.map(({ place, ...label }) => [texts[place - 1] ?? "", label]));
}

/** A label that is settled stays, whatever another process made of the same text meanwhile. */
export async function saveLabels(database: Queryable, set: string, labels: [string, StoredLabel][]): Promise<void> {
  const sorted = labels
    .map(([text, label]) => ({ hash: textHash(text), ...label }))
    .sort((a, b) => (a.hash < b.hash ? -1 : 1));
  await database.query(
    `insert into sluice.labels as l (label_set, text_hash, label, confidence, made_by, settled)
     select $1, * from json_to_recordset($2) as given (hash text, label text, confidence float8, by text, settled boolean)
     on conflict (label_set, text_hash) do update
       set label = excluded.label, confidence = excluded.confidence, made_by = excluded.made_by, settled = excluded.settled
     where not l.settled`,
    [set, json(sorted)],
  );
}

/** `wasRight` is for an audit. */
export async function saveReviewedLabel(
  database: Queryable,
  { set, text }: LabelSubject,
  label: string | null,
  wasRight: boolean | null,
): Promise<void> {
  await database.query(
    `insert into sluice.labels values ($1, $2, $3, 1, '${REVIEW}', true, $4, $5)
     on conflict (label_set, text_hash) do update
       set label = $3, confidence = 1, made_by = '${REVIEW}', settled = true, text = $4, was_right = $5, labelled_at = clock_timestamp()`,
    [set, textHash(text), label, json(text), wasRight],
  );
}

/** The oldest first. */
export async function reviewedLabels(database: Queryable, set: string): Promise<{ text: string; label: string }[]> {
  const rows = await database.query<{ text: string; label: string }>(
    `select text, label from sluice.labels where label_set = $1 and made_by = '${REVIEW}' and label is not null
      order by labelled_at desc limit ${MOST_EXAMPLES}`,
    [set],
  );
  return rows.reverse();
}

export async function auditOf(database: Queryable, set: string): Promise<{ audited: number; auditedRight: number }> {
  return only(
    await database.query<{ audited: number; auditedRight: number }>(
      `select count(was_right) as audited, count(*) filter (where was_right) as "auditedRight"
         from sluice.labels where label_set = $1 and made_by = '${REVIEW}'`,
      [set],
    ),
  );
}
