import { detached } from "../values/detached.js";

export interface Example {
  value: string;
  line: number;
}

/** How many cells share a trait, and the first of them. */
export class Tally {
  count = 0;
  example: Example | null = null;

  add(value: string, line: number, times: number): void {
    this.count += times;
    if (!this.example || line < this.example.line) this.example = { value: detached(value), line };
  }
}
