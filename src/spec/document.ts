import type { DocumentRule } from "./document-settings.js";
import type { TargetColumn } from "./target.js";
import type { DateOrder, DecimalMark } from "./types.js";

export const DOCUMENT_FORMATS = ["pdf", "docx", "html", "text", "email", "image"] as const;
export type DocumentFormat = (typeof DOCUMENT_FORMATS)[number];

/** A stretch of one page's text. Pages count from 1, and `end` is not part of it. */
export interface Span {
  page: number;
  start: number;
  end: number;
}

/** A document as text. What is printed side by side is on one line, two or more spaces apart, under its heading. */
export interface DocumentText {
  format: DocumentFormat;
  /** One page where the format has none. Lines end in `\n`, and there is no tab or NUL. */
  pages: string[];
  /** Null where the file has the text itself. For pictures: `ocr`, or the vision model's name. */
  readBy: string | null;
  /** Words of a picture that may have been misread. */
  doubtful: Span[];
  /** Pages that show something which could not be read. */
  unread?: number[];
  warnings: string[];
}

/** A field to extract, with all that its column asks of a value. */
export interface Field extends TargetColumn {
  /** The words that documents print beside it. */
  labels: string[];
}

/** What is to be taken from one kind of document. */
export interface DocumentType {
  name: string;
  description: string;
  fields: Field[];
  items: { fields: Field[]; addUp: { field: string; to: string[] } | null } | null;
  rules: DocumentRule[];
}

/** What an agent says of one field. */
export interface Finding {
  /** The value as the document prints it: `1.234,50`, `3 March 2024`, `€`. */
  printed: string;
  /** The words around it, its label among them, as the document has them. */
  passage: string;
  page: number;
  /** Where in the page the passage starts, if the agent knows. A passage may occur twice. */
  at?: number;
}

/** A field that was not found is left out. */
export interface Extraction {
  fields: Record<string, Finding>;
  items: Record<string, Finding>[];
}

/** `builtin`'s extraction. */
export interface Draft extends Extraction {
  /** Why it is not sure, in words for a reviewer. With any, the draft is only a suggestion. */
  doubts: Problem[];
}

export type ProblemKind =
  /** The passage is not in the document, or does not yield the value. */
  | "passage"
  /** The value cannot be converted, or does not fit its column. */
  | "value"
  | "missing"
  | "sum"
  | "rule"
  /** The print can be read two ways, and only a person can say which. */
  | "undecided"
  /** The picture may have been misread there, which only a person can see. */
  | "misread"
  /** The file holds more than one document. */
  | "several"
  /** Two ways of extracting disagree. */
  | "disputed";

export interface Problem {
  /** Absent for an agent's own doubt, unless that is about a sum. */
  kind?: ProblemKind;
  /** Null when it concerns the document, or its items, as a whole. */
  field: string | null;
  /** The item's place, from 0. */
  item?: number;
  /** A sentence that names its field and item. */
  message: string;
  /** What an undecided print may stand for, in plain spelling. */
  readings?: string[];
}

/** A finding that the core has checked and converted. */
export interface FieldValue {
  /** In its type's plain spelling. Null when it could not be converted. */
  value: string | null;
  printed: string;
  /** Null for what a reviewer typed and the document does not print, and for a passage that is not in it. */
  passage: (Span & { text: string }) | null;
  /** The printed value within the passage. */
  span: Span | null;
  /** The further lines of a value that is wrapped within its column. */
  wrapped?: Span[];
  /** Other places that print a reviewer's value, and could as well be meant. */
  alsoAt?: Span[];
}

/** How a sender spells, as far as a document has proven it or a reviewer has said it. */
export interface Habits {
  dates?: DateOrder;
  decimal?: DecimalMark;
  /** What a sign such as `$` stands for. */
  currency?: string;
}

/** An extraction after the core's checks. It is loaded unreviewed only if it has no problem. */
export interface Reading {
  fields: Record<string, FieldValue>;
  items: Record<string, FieldValue>[];
  problems: Problem[];
  /** After review: the sums and rules that do not hold. They do not keep it from being loaded. */
  overruled?: Problem[];
  habits?: Habits;
  /** After review: where the reviewer changed a value or settled a dispute. Null stands for the items. */
  vouched?: (string | null)[];
}

/** A reviewer's values, each in its plain spelling or as printed. Null empties a field. */
export interface Corrections {
  fields?: Record<string, string | null>;
  /** All of the items, if given. */
  items?: Record<string, string | null>[];
}
