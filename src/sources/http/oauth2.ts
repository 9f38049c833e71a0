import { SluiceError } from "../../spec/errors.js";
import type { OAuth2Settings } from "../../spec/source-http.js";
import type { Secrets } from "../secrets.js";
import { statusError } from "./faults.js";
import { JsonText } from "./json-text.js";
import { type Request, type Response, readBody } from "./transport.js";

const TOKEN_BYTES = 1024 * 1024;
/** A token is renewed when this share of its life is over, so that it does not expire on the way. */
const USED_SHARE = 0.9;

export function basicHeader(user: string, password: string, secrets: Secrets): string {
  const encoded = Buffer.from(`${user}:${password}`).toString("base64");
  secrets.add(encoded);
  return `Basic ${encoded}`;
}

/** Access tokens by the client credentials grant. They are kept in memory only. */
export class Tokens {
  private current: { token: string; until: number } | undefined;

  constructor(
    private readonly settings: OAuth2Settings,
    private readonly secrets: Secrets,
    private readonly send: (request: Request) => Promise<Response>,
  ) {}

  async get(): Promise<string> {
    if (!this.current || Date.now() >= this.current.until) this.current = await this.obtain();
    return this.current.token;
  }

  forget(): void {
    this.current = undefined;
  }

  private async obtain(): Promise<{ token: string; until: number }> {
    const asked = Date.now();
    let response = await this.send(this.request(this.settings.in ?? "header"));
    if (!this.settings.in && [400, 401, 403].includes(response.status)) {
      response.discard();
      response = await this.send(this.request("body"));
    }
    const place = this.secrets.address(response.url);
    const remedy = "Check tokenUrl, clientId, clientSecret and scope.";
    // A redirect is refused too: it would take the client's secret along.
    if (response.status >= 300) throw await statusError(response, place, this.secrets, remedy);
    const answer = JsonText.parse((await readBody(response, TOKEN_BYTES)).bytes.toString());
    const token = answer?.at("access_token")?.scalar;
    if (!token) throw new SluiceError("input", "the answer has no access_token", { place, remedy });
    this.secrets.add(token);
    const seconds = Number(answer?.at("expires_in")?.scalar) || Number.POSITIVE_INFINITY;
    return { token, until: asked + seconds * 1000 * USED_SHARE };
  }

  private request(place: "header" | "body"): Request {
    const { tokenUrl, clientId, clientSecret, scope, params = {} } = this.settings;
    const form = new URLSearchParams({ grant_type: "client_credentials", ...(scope && { scope }) });
    for (const [name, value] of Object.entries(params)) form.set(name, String(value));
    const headers: Request["headers"] = {
      accept: "application/json",
      "content-type": "application/x-www-form-urlencoded",
      "user-agent": "sluice",
    };
    if (place === "header") {
      headers.authorization = basicHeader(encodeURIComponent(clientId), encodeURIComponent(clientSecret), this.secrets);
    } else {
      form.set("client_id", clientId);
      form.set("client_secret", clientSecret);
    }
    return { method: "POST", url: new URL(tokenUrl), headers, body: form.toString() };
  }
}
