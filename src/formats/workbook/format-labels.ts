import { entry } from "../../core/maps.js";
import type { Scalar } from "../records/value.js";

/**
 * A number's format may add words or a sign to it. Where all of a column has the same, they are a unit, and are left out.
 * Where they differ, as Dr and Cr or € and ¥ do, they are part of the value.
 */
export class FormatLabels {
  private readonly byColumn = new Map<number, Set<string>>();
  private isLearning = true;

  /** What the first rows have shown now holds for every pass. */
  settle(): void {
    this.isLearning = false;
  }

  textOf(column: number, { text, labelled }: Scalar): string {
    if (!labelled) return text;
    const labels = entry(this.byColumn, column, () => new Set<string>());
    if (this.isLearning) labels.add(labelled.label);
    const isUsual = labels.size === 0 || (labels.size === 1 && labels.has(labelled.label));
    return this.isLearning || isUsual ? text : labelled.text;
  }
}
