import { createHash, createHmac, randomBytes, timingSafeEqual } from "node:crypto";
import { SluiceError } from "../../spec/errors.js";
import { addSession, dropSession, sessionName } from "../../store/sessions.js";
import type { Service } from "./service.js";

export const SESSION_SECONDS = 7 * 86_400;
const SHORTEST_TOKEN = 16;

const digest = (text: string) => createHash("sha256").update(text).digest();

/** The service's token, and the sessions that were traded for it. A new token ends them all. */
export class Access {
  readonly token: string;
  readonly isMadeUp: boolean;
  /** Browsers share cookies between the ports of a host, so each token has a cookie of its own. */
  readonly cookie: string;

  constructor(private readonly service: Service) {
    const given = service.context.env.SLUICE_TOKEN;
    if (given && (given.length < SHORTEST_TOKEN || !/^[!-~]+$/.test(given)))
      throw new SluiceError("usage", `it needs ${SHORTEST_TOKEN} or more characters of ASCII, and no space`, {
        place: "SLUICE_TOKEN",
        remedy: "Make one with: openssl rand -hex 32",
      });
    this.isMadeUp = !given;
    this.token = given || randomBytes(32).toString("base64url");
    this.cookie = `sluice_${this.idOf("cookie").slice(0, 8)}`;
  }

  /** Hashes are compared, so that the time says nothing of the token, its length included. */
  isToken(text: string): boolean {
    return timingSafeEqual(digest(text), digest(this.token));
  }

  /** Gives the cookie's value. */
  async startSession(name: string): Promise<string> {
    const secret = randomBytes(32).toString("base64url");
    await addSession(this.service.database, this.idOf(secret), name, SESSION_SECONDS);
    return secret;
  }

  nameOf(secret: string): Promise<string | undefined> {
    return sessionName(this.service.database, this.idOf(secret));
  }

  endSession(secret: string): Promise<void> {
    return dropSession(this.service.database, this.idOf(secret));
  }

  private idOf(secret: string): string {
    return createHmac("sha256", this.token).update(secret).digest("hex");
  }
}
