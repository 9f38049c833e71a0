import { SluiceError } from "../../spec/errors.js";
import type { Paging, RestSettings } from "../../spec/source-http.js";
import { count } from "../../spec/words.js";
import { decoded } from "../percent.js";
import type { Offer, Source, Surroundings, Window } from "../source.js";
import { HttpClient } from "./client.js";
import { CursorFilter } from "./cursor-filter.js";
import { Endpoint } from "./endpoint.js";
import { JsonText } from "./json-text.js";
import { KnownKeys, type Progress } from "./known-keys.js";
import { linkedPages } from "./linked-pages.js";
import { numberedPages } from "./numbered-pages.js";
import { PageAudit } from "./page-audit.js";

/** The second page shows whether paging works. */
const CHECKED_PAGES = 2;

/** The records of a JSON API, as one file of JSON Lines. */
export function openRest(settings: RestSettings & { isAppend?: boolean }, surroundings: Surroundings): Source {
  const client = new HttpClient(settings, surroundings, "whole");
  const place = client.secrets.address(client.url);
  const stem = decoded(place.split("/").findLast(Boolean) ?? "").replace(/\.json$/i, "");
  const paging: Partial<Paging> =
    typeof settings.paging === "string" ? { by: settings.paging } : (settings.paging ?? {});

  function filterFor(window: Window): CursorFilter | undefined {
    const { cursor } = settings;
    if (cursor) return new CursorFilter({ ...settings, cursor }, window, place);
    if (window.from === undefined && window.to === undefined) return undefined;
    const remedy = "Set cursor in source.rest, or leave them out.";
    throw new SluiceError("usage", "--from and --to need a source with a cursor", { place, remedy });
  }

  /** What is new on each page. */
  async function* newRecords(filter: CursorFilter | undefined, warnings: string[]): AsyncIterable<JsonText[]> {
    const { by, size, sizeParam = by === "link" || by === "page" ? "per_page" : "limit" } = paging;
    const common = { ...filter?.params(), ...(size && { [sizeParam]: new JsonText(String(size)) }) };
    const endpoint = new Endpoint(client, settings, paging, common);
    const audit = new PageAudit(paging, place);
    for await (const page of (by === "offset" || by === "page" ? numberedPages : linkedPages)(endpoint, warnings)) {
      const records = audit.admit(page);
      yield filter?.keepNew(records, page) ?? records;
    }
    warnings.push(...audit.finish(), ...(filter?.finish() ?? []));
  }

  function offer(window: Window): Offer {
    const filter = filterFor(window);
    const warnings: string[] = [];
    let progress: Progress | null = null;
    async function* bytes(): AsyncIterable<string> {
      const before: Progress | null = window.watermark;
      const known = filter && new KnownKeys(before?.keys);
      const { sample = Infinity } = window;
      let last: JsonText | undefined;
      let taken = 0;
      for await (const page of newRecords(filter, warnings)) {
        const records = page.slice(0, sample - taken);
        for (const record of records) known?.learn(record);
        taken += records.length;
        if (last) records.unshift(last);
        last = records.pop();
        if (records.length > 0) yield records.map(({ line }) => `${line}\n`).join("");
        if (taken >= sample) break;
      }
      const end = last && known?.finish(last);
      warnings.push(...(end?.warnings ?? []));
      const line = (end?.record ?? last)?.line;
      // A lone object would be read as a document, and a list within it as the records.
      if (line) yield taken === 1 ? `[${line}]\n` : `${line}\n`;
      const watermark = filter?.watermark();
      progress = watermark ? { ...watermark, keys: end?.keys ?? before?.keys } : null;
    }
    const name = `${stem.replace(/[^\p{L}\p{N}._-]+/gu, "_")}.jsonl`;
    return { name, address: null, version: null, bytes, watermark: () => progress, warnings: () => warnings };
  }

  return {
    offers: async (window) => [offer(window)],
    async check() {
      const filter = filterFor({ watermark: null });
      let [pages, records] = [0, 0];
      for await (const { length } of newRecords(filter, [])) {
        records += length;
        if (++pages < CHECKED_PAGES) continue;
        filter?.finish();
        return `${count(records, "record")} on the first ${pages} pages`;
      }
      return count(records, "record");
    },
    close: async () => client.close(),
  };
}
