import { createHash } from "node:crypto";
import { SluiceError } from "../../spec/errors.js";
import type { Paging, RestSettings } from "../../spec/source-http.js";
import { quote } from "../../spec/words.js";
import type { HttpClient } from "./client.js";
import { type JsonText, writeJson } from "./json-text.js";
import { withParam } from "./query.js";
import { describeKeys, type PageContent, readPage } from "./read-page.js";
import { readSigns, type Signs } from "./signs.js";
import { type Request, serverTime } from "./transport.js";

/** Values are JSON, so that in a body a number stays a number and exact. */
export type Params = Record<string, JsonText>;

export interface Page extends PageContent {
  /** With the URL that answered, after any redirect. */
  request: Request;
  place: string;
  signs: Signs;
  /** By the server's clock, in milliseconds: no later than when it began on this page. */
  askedAt: number;
  /** Each record's id, if all have one of their own. */
  ids: string[] | undefined;
  /** Equal for pages of the same records. */
  fingerprint: string;
}

const ID_KEYS = ["id", "_id", "uuid", "Id", "ID"];

/** The pages of one run: each is asked for with the run's parameters and its own. */
export class Endpoint {
  private recordsPath: string | undefined;

  constructor(
    readonly client: HttpClient,
    private readonly settings: RestSettings,
    readonly paging: Partial<Paging>,
    private readonly common: Params,
  ) {
    this.recordsPath = settings.records;
  }

  request(own: Params = {}): Request {
    const { body: written, paramsIn = written ? "body" : "query", method } = this.settings;
    let url = this.client.url;
    let body = written;
    for (const [name, value] of Object.entries({ ...this.common, ...own })) {
      if (paramsIn === "body") body = withMember(body, name.split("."), value);
      else url = withParam(url, name, [value.scalar ?? value.line]);
    }
    const headers = { accept: "application/json", "accept-encoding": "gzip, br" };
    if (!body && paramsIn === "query") return { method: method ?? "GET", url, headers };
    const json = writeJson(body ?? {});
    return { method: "POST", url, headers: { ...headers, "content-type": "application/json" }, body: json };
  }

  /** `number` counts from 1, for messages. */
  async get(request: Request, number: number): Promise<Page> {
    const { client, paging } = this;
    const place = client.secrets.address(client.url) + (number > 1 ? `, page ${number}` : "");
    const started = Date.now();
    return client.fetch(request, place, async (response) => {
      const askedAt = serverTime(response) - (Date.now() - started);
      const content = await readPage(response, { ...this.settings, records: this.recordsPath }, place, client.secrets);
      const { body, records, path } = content;
      if (records.length > 0) this.recordsPath = path;
      const signs = readSigns(response, content, paging);
      for (const name of ["more", "total"] as const) {
        const wanted = paging[name];
        if (!wanted || signs[name] || number > 1 || records.length === 0) continue;
        const keys = client.secrets.excerpt(describeKeys(body));
        const problem = `there is no ${name === "more" ? "flag" : "count"} at ${quote(wanted)}: the response has ${keys}`;
        throw new SluiceError("input", problem, { place, remedy: `Correct paging.${name}.` });
      }
      const ids = idsOf(records);
      // Ids come first, since a record may hold something that differs with each request.
      const hash = createHash("sha256");
      for (const part of ids ?? records.map(({ text }) => text)) hash.update(`${part}\n`);
      const answered = { ...request, url: response.url };
      return { ...content, request: answered, place, signs, askedAt, ids, fingerprint: hash.digest("base64") };
    });
  }
}

function idsOf(records: JsonText[]): string[] | undefined {
  const key = ID_KEYS.find((each) => records[0]?.members.has(each));
  const ids = key === undefined ? [] : records.flatMap((record) => record.members.get(key)?.scalar ?? []);
  return ids.length > 0 && new Set(ids).size === records.length ? ids : undefined;
}

function withMember(object: unknown, [key = "", ...rest]: string[], value: JsonText): Record<string, unknown> {
  const members: Record<string, unknown> = typeof object === "object" ? { ...object } : {};
  return { ...members, [key]: rest.length > 0 ? withMember(members[key], rest, value) : value };
}
