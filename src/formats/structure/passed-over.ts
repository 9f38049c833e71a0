const MOST_RANGES = 10;
const LONGEST_EXCERPT = 60;

const REASONS = {
  skipped: { what: "as --skip asks" },
  separator: { what: "as the line that names the delimiter" },
  title: { what: "as titles or notes above the table", remedy: "--skip sets where the table starts." },
  blank: { what: "as empty" },
  ruler: { what: "as a drawn line" },
  comment: { what: "as comments", remedy: '--comment "" keeps them.' },
  header: { what: "as a repeat of the header" },
  reordered: {
    what: "as the header in another order",
    remedy: "The cells below it were put in the order of the first.",
  },
  total: { what: "as totals", remedy: "--keep-all keeps them." },
  note: { what: "as notes below the data", remedy: "--keep-all keeps them." },
  table: { what: "as another table", remedy: "--skip reads that table instead." },
  continuation: { what: "as the rest of the row above", remedy: "--keep-all keeps them as rows." },
} satisfies Record<string, { what: string; remedy?: string }>;

export type Reason = keyof typeof REASONS;

interface Entry {
  ranges: [first: number, last: number][];
  /** Lines beyond those ranges. */
  more: number;
  example: string;
}

/** Collects the lines that did not become rows, in bounded memory, and words them as warnings. */
export class PassedOver {
  private readonly entries = new Map<Reason, Entry>();

  add(reason: Reason, first: number, cells: readonly string[] = [], last = first): void {
    let entry = this.entries.get(reason);
    if (!entry) {
      entry = { ranges: [], more: 0, example: excerpt(cells) };
      this.entries.set(reason, entry);
    }
    const range = entry.ranges.at(-1);
    if (range && first <= range[1] + 1) range[1] = last;
    else if (entry.ranges.length < MOST_RANGES) entry.ranges.push([first, last]);
    else entry.more += last - first + 1;
  }

  warnings(): string[] {
    return [...this.entries].map(([reason, { ranges, more, example }]) => {
      const { what, remedy }: { what: string; remedy?: string } = REASONS[reason];
      const list = ranges.map(([first, last]) => (first === last ? `${first}` : `${first}-${last}`)).join(", ");
      const lines = `${/^\d+$/.test(list) ? "line" : "lines"} ${list}${more > 0 ? ` and ${more} more` : ""}`;
      const verb = reason === "continuation" ? "Joined" : "Passed over";
      return `${verb} ${lines} ${what}${example ? ` ("${example}")` : ""}.${remedy ? ` ${remedy}` : ""}`;
    });
  }
}

function excerpt(cells: readonly string[]): string {
  const filled = cells.map((cell) => cell.trim()).filter(Boolean);
  const characters = [
    ...filled
      .join(", ")
      .slice(0, 4 * LONGEST_EXCERPT)
      .replace(/[\s\p{Cc}]+/gu, " "),
  ];
  return characters.slice(0, LONGEST_EXCERPT).join("") + (characters.length > LONGEST_EXCERPT ? "…" : "");
}
