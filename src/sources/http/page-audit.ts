import { SluiceError } from "../../spec/errors.js";
import type { Paging } from "../../spec/source-http.js";
import { count, quote } from "../../spec/words.js";
import type { Page } from "./endpoint.js";
import type { JsonText } from "./json-text.js";

const MOST_EMPTY_PAGES = 1000;
/** Bounds the memory that it takes to see records move. */
const MOST_IDS = 200_000;
const MAY_MISS = "Others may have been missed; paging by cursor or link is safe from that.";

/** Holds the pages of a run against each other and against the total that they state. */
export class PageAudit {
  private readonly fingerprints = new Set<string>();
  private readonly ids = new Set<string>();
  private readonly isNumbered: boolean;
  private previous = new Set<string>();
  private total: { path: string; least: number; most: number; latest: number; hasFallen: boolean } | undefined;
  private isTotalOwnCount = true;
  private pages = 0;
  private emptyInRow = 0;
  private records = 0;
  private repeated = 0;
  private moved = 0;

  constructor(
    private readonly paging: Partial<Paging>,
    private readonly place: string,
  ) {
    this.isNumbered = paging.by === "offset" || paging.by === "page";
  }

  /** The page's records, less those that the page before it gave. */
  admit(page: Page): JsonText[] {
    const { records, ids, fingerprint } = page;
    const refuse = (problem: string, remedy: string) =>
      new SluiceError("input", problem, { place: page.place, remedy });
    const { maxPages = 100_000 } = this.paging;
    if (records.length > 0 && this.pages >= maxPages) {
      throw refuse(`there are more than ${count(maxPages, "page")}`, "Ask for larger pages, or raise paging.maxPages.");
    }
    if (records.length > 0 || this.pages === 0) this.noteTotal(page);
    this.pages++;
    this.emptyInRow = records.length > 0 ? 0 : this.emptyInRow + 1;
    if (this.emptyInRow === MOST_EMPTY_PAGES) {
      const problem = `${count(MOST_EMPTY_PAGES, "page")} in a row are empty, and each names a next one`;
      throw refuse(problem, "If a flag marks the last page, name it in paging.more.");
    }
    if (records.length === 0) return [];
    if (this.fingerprints.has(fingerprint)) {
      throw refuse(
        "it has the same records as an earlier page, so the server ignores the paging parameter or goes in a circle",
        "Check paging.by and paging.param against the API's documentation.",
      );
    }
    this.fingerprints.add(fingerprint);

    // Only an id shows that two equal records are one.
    const fresh = ids ? records.filter(({ text }) => !this.previous.has(text)) : records;
    const repeats = records.length - fresh.length;
    if (this.isNumbered && ids) this.moved += ids.filter((id) => this.ids.has(id)).length - repeats;
    if (this.isNumbered && this.ids.size < MOST_IDS) for (const id of ids ?? []) this.ids.add(id);
    this.previous = new Set(records.map(({ text }) => text));
    this.repeated += repeats;
    this.records += fresh.length;
    return fresh;
  }

  /** After the last page. It throws if records are missing, and gives warnings for lesser doubts. */
  finish(): string[] {
    const { total, records, place, paging } = this;
    const warnings: string[] = [];
    if (this.repeated > 0)
      warnings.push(`Left out: ${count(this.repeated, "record")} that came again on the next page.`);
    if (this.moved > 0) warnings.push(`${count(this.moved, "id")} came on more than one page. ${MAY_MISS}`);
    if (!total || this.isTotalOwnCount || (paging.by === "none" && !paging.total)) return warnings;
    const refuse = (problem: string, remedy: string) =>
      new SluiceError("input", problem, { place, remedy, retryable: paging.by !== undefined });
    const estimate = "If that is no exact count of the records, set paging.total to false.";
    if (records < total.least) {
      throw refuse(
        `${count(records, "record")} came, but ${quote(total.path)} says that there are ${total.least}`,
        paging.by
          ? `Check paging, or run it again if the data changed meanwhile. ${estimate}`
          : "Set paging to link, cursor, offset or page. To load this page alone, set paging: none.",
      );
    }
    if (total.hasFallen && this.isNumbered) {
      throw refuse(
        `${quote(total.path)} fell while the pages were read, so records may have slipped between two pages`,
        `Run it again, or use paging by cursor or link. ${estimate}`,
      );
    }
    if (records > total.most)
      warnings.push(`${count(records, "record")} came, but ${quote(total.path)} says ${total.most}.`);
    return warnings;
  }

  private noteTotal({ signs, records }: Page): void {
    if (!signs.total) return;
    const { path, value } = signs.total;
    const { least = value, most = value, latest = value, hasFallen = false } = this.total ?? {};
    const range = { least: Math.min(least, value), most: Math.max(most, value) };
    this.total = { path, ...range, latest: value, hasFallen: hasFallen || value < latest };
    this.isTotalOwnCount &&= value === records.length;
  }
}
