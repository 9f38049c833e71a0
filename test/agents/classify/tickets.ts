export const LABELS = { delivery: "late or lost parcels", billing: "charges and refunds" };

export const taskOf = (changes = {}) => ({ labels: LABELS, examples: [], threshold: 0.85, pii: false, ...changes });

const PROBLEMS = {
  delivery: ["the courier never came", "the box went to a neighbour", "tracking shows nothing", "the van left early"],
  billing: ["the invoice is too high", "my card was debited", "the receipt lacks tax", "a fee was added"],
};
const OPENINGS = ["Hello,", "Sadly", "Once more", "On Monday", "I think"];

/** Forty, which is enough to measure confidence on. */
export const EXAMPLES = Object.entries(PROBLEMS).flatMap(([label, problems]) =>
  problems.flatMap((problem) => OPENINGS.map((opening) => ({ text: `${opening} ${problem}`, label, reviewed: false }))),
);

export const matters = (count: number) => Array.from({ length: count }, (_, n) => `matter number ${n}`);
