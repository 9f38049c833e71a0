import type { Correction } from "../../core/propose-fix.js";
import { findZone } from "../../core/values/zone.js";
import type { AskedQuestion } from "../../spec/question.js";
import type { FixPreview } from "../review/fix.js";

/** Someone to talk to. Without one, questions stay open and held rows stay held. */
export interface Dialogue {
  /** Undefined leaves the question open. */
  ask?(question: AskedQuestion): Promise<string | undefined>;
  /** Nothing was found for these optional columns, and these source columns go nowhere. Gives a source by column. */
  fill?(columns: string[], unused: { name: string; examples: string[] }[]): Promise<Record<string, string>>;
  /** Some of a column's values hold their rows. Corrections of two or three lead to a fix; none to no fix. */
  correct?(column: string, values: string[], complaint?: string): Promise<Correction[]>;
  confirmFix?(preview: FixPreview): Promise<boolean>;
}

/** For checking an answer while it is typed. */
export const isZone = (text: string) => findZone(text) !== null;
