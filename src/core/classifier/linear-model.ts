import type { Vector } from "./features.js";

/** The larger, the less closely single examples are fitted. */
const REGULARISATION = 0.3;
/** What another label's example may score unpunished. It keeps the weights few. */
const SLACK = 0.05;
const TOLERANCE = 0.05;
const MOST_ROUNDS = 3;
const PASSES_PER_ROUND = 3;
const NEGLIGIBLE = 0.01;

/**
 * A support vector machine for each label, with squared hinge loss. A label's own examples should score 1 or more and
 * all others about 0 or less. There is no intercept, so a score is evidence: text with nothing known in it scores 0.
 */
export class LinearModel<Sample extends { label: number }> {
  /** The weights of feature `id` stand from `starts[id]` up to `starts[id + 1]`. Most labels have none for it. */
  readonly #starts: Int32Array;
  readonly #labels: Int32Array;
  readonly #weights: Float32Array;

  constructor(
    samples: Sample[],
    vectorOf: (sample: Sample) => Vector,
    readonly labelCount: number,
    featureCount: number,
  ) {
    const rows = shuffled(samples).map((sample) => toRow(vectorOf(sample), sample.label));
    const dense = new Float64Array(featureCount);
    const starts = new Int32Array(featureCount + 1);
    const fitted = Array.from({ length: labelCount }, (_, label) => {
      fit(rows, label, dense.fill(0));
      const ids: number[] = [];
      for (let id = 0; id < featureCount; id++) if (Math.abs(dense[id] as number) > NEGLIGIBLE) ids.push(id);
      for (const id of ids) (starts[id + 1] as number)++;
      return { ids: new Int32Array(ids), weights: new Float32Array(ids.map((id) => dense[id] as number)) };
    });
    for (let id = 0; id < featureCount; id++) (starts[id + 1] as number) += starts[id] as number;

    this.#starts = starts;
    this.#labels = new Int32Array(starts[featureCount] as number);
    this.#weights = new Float32Array(this.#labels.length);
    const next = starts.slice();
    for (const [label, { ids, weights }] of fitted.entries()) {
      for (let n = 0; n < ids.length; n++) {
        const place = (next[ids[n] as number] as number)++;
        this.#labels[place] = label;
        this.#weights[place] = weights[n] as number;
      }
    }
  }

  scores({ ids, values }: Vector): Float64Array {
    const [starts, labels, weights] = [this.#starts, this.#labels, this.#weights];
    const scores = new Float64Array(this.labelCount);
    for (let n = 0; n < ids.length; n++) {
      const id = ids[n] as number;
      const value = values[n] as number;
      for (let place = starts[id] as number, end = starts[id + 1] as number; place < end; place++) {
        (scores[labels[place] as number] as number) += value * (weights[place] as number);
      }
    }
    return scores;
  }
}

interface Row {
  ids: Int32Array;
  values: Float32Array;
  label: number;
  /** Its share in the weights of the label that is being fitted. */
  share: number;
}

const toRow = (vector: Vector, label: number): Row => ({
  ids: new Int32Array(vector.ids),
  values: new Float32Array(vector.values),
  label,
  share: 0,
});

/** Dual coordinate descent. Few rows bear on any one label, so most passes visit only those. */
function fit(rows: Row[], label: number, weights: Float64Array): void {
  for (const row of rows) row.share = 0;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    if (pass(rows, label, weights) < TOLERANCE) return;
    for (let n = 0; n < PASSES_PER_ROUND; n++) {
      const bearing = rows.filter(({ share }) => share > 0);
      if (pass(bearing, label, weights) < TOLERANCE) break;
    }
  }
}

/** Gives the largest step that it took. */
function pass(rows: Row[], label: number, weights: Float64Array): number {
  let largest = 0;
  for (const row of rows) {
    const { ids, values, share } = row;
    let score = 0;
    for (let n = 0; n < ids.length; n++) score += (weights[ids[n] as number] as number) * (values[n] as number);
    const shortfall = row.label === label ? 1 - score : score - SLACK;
    const step = Math.max(-share, (shortfall - REGULARISATION * share) / (1 + REGULARISATION));
    if (step === 0) continue;
    row.share += step;
    largest = Math.max(largest, Math.abs(step));
    const change = row.label === label ? step : -step;
    for (let n = 0; n < ids.length; n++) (weights[ids[n] as number] as number) += change * (values[n] as number);
  }
  return largest;
}

/** The same order each time. Descent is slow on examples that are sorted by label, as files often are. */
function shuffled<T>(items: T[]): T[] {
  let state = 1;
  const draw = () => {
    state = (state * 48271) % 2147483647;
    return state;
  };
  return items
    .map((item) => ({ item, key: draw() }))
    .sort((a, b) => a.key - b.key)
    .map(({ item }) => item);
}
