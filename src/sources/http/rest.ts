import { SluiceError } from "../../spec/errors.js";
import type { Paging, RestSettings } from "../../spec/source-http.js";
import { count } from "../../spec/words.js";
import type { Offer, Source, Surroundings, Watermark, Window } from "../source.js";
import { HttpClient } from "./client.js";
import { CursorFilter } from "./cursor-filter.js";
import { Endpoint, type Page, type Params } from "./endpoint.js";
import { JsonText } from "./json-text.js";
import { linkedPages } from "./linked-pages.js";
import { numberedPages } from "./numbered-pages.js";
import { PageAudit } from "./page-audit.js";
import { decode } from "./secrets.js";

/** The records of a JSON API, as one file of JSON Lines. */
export function openRest(settings: RestSettings, surroundings: Surroundings): Source {
  const client = new HttpClient(settings, surroundings, "whole");
  const place = client.secrets.address(client.url);
  const stem = decode(place.split("/").findLast(Boolean) ?? "").replace(/\.json$/i, "");
  const paging: Partial<Paging> =
    typeof settings.paging === "string" ? { by: settings.paging } : (settings.paging ?? {});
  const { cursor } = settings;

  function pages(params: Params, warnings: string[]): AsyncIterable<Page> {
    const { by, size, sizeParam = by === "link" || by === "page" ? "per_page" : "limit" } = paging;
    const common = size ? { ...params, [sizeParam]: new JsonText(String(size)) } : params;
    const endpoint = new Endpoint(client, settings, paging, common);
    return (by === "offset" || by === "page" ? numberedPages : linkedPages)(endpoint, warnings);
  }

  function offer(window: Window): Offer {
    if (!cursor && (window.from !== undefined || window.to !== undefined)) {
      const remedy = "Set cursor in source.rest, or leave them out.";
      throw new SluiceError("usage", "--from and --to need a source with a cursor", { place, remedy });
    }
    const filter = cursor ? new CursorFilter({ ...settings, cursor }, window, place) : undefined;
    const warnings: string[] = [];
    let watermark: Watermark | null = null;
    async function* batches(): AsyncIterable<JsonText[]> {
      const audit = new PageAudit(paging, place);
      let wanted = window.sample ?? Infinity;
      for await (const page of pages(filter?.params() ?? {}, warnings)) {
        const admitted = audit.admit(page);
        const records = (filter?.keepNew(admitted, page) ?? admitted).slice(0, wanted);
        if (records.length > 0) yield records;
        wanted -= records.length;
        if (wanted === 0) return;
      }
      warnings.push(...audit.finish(), ...(filter?.finish() ?? []));
      watermark = filter?.watermark() ?? null;
    }
    return {
      name: `${stem.replace(/[^\p{L}\p{N}._-]+/gu, "_")}.jsonl`,
      address: null,
      version: null,
      async *bytes() {
        for await (const records of batches()) yield records.map(({ line }) => `${line}\n`).join("");
      },
      watermark: () => watermark,
      warnings: () => warnings,
    };
  }

  return {
    offers: async (window) => [offer(window)],
    /** The second page shows whether paging works. */
    async check() {
      const filter = cursor ? new CursorFilter({ ...settings, cursor }, { watermark: null }, place) : undefined;
      const audit = new PageAudit(paging, place);
      let [read, records] = [0, 0];
      for await (const page of pages(filter?.params() ?? {}, [])) {
        const admitted = audit.admit(page);
        filter?.keepNew(admitted, page);
        records += admitted.length;
        if (++read < 2) continue;
        filter?.finish();
        return `${count(records, "record")} on the first 2 pages`;
      }
      audit.finish();
      filter?.finish();
      return count(records, "record");
    },
    close: async () => client.close(),
  };
}
