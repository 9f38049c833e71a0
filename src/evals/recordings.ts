import { createHash, randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import type { ModelTap } from "../run/context.js";
import { SluiceError } from "../spec/errors.js";
import { badFile, readJson, writeText } from "./files.js";

const OWNER_ONLY = 0o600;

const headSchema = z.object({ version: z.literal(1), standInKey: z.string().min(1) });
const exchangeSchema = z.union([
  z.looseObject({ reply: z.looseObject({ calls: z.array(z.unknown()), usage: z.looseObject({}) }) }),
  z.looseObject({ fault: z.object({ problem: z.string(), remedy: z.string() }) }),
]);

/** A folder of model calls: `recording.json`, and a file for each call. */
export class Recordings {
  /** Kept because a run turns errors into failed files, and a broken recording must end the eval, not lower a score. */
  fault: unknown;

  private constructor(
    private readonly folder: string,
    private readonly replaying: boolean,
    private readonly standInKey: string,
  ) {}

  static async open(folder: string, replaying: boolean): Promise<Recordings> {
    const path = join(folder, "recording.json");
    if (!existsSync(path)) {
      if (replaying) throw badFile(folder, "there is no recording here", "Make one with --record.");
      await writeText(
        path,
        `${JSON.stringify({ version: 1, standInKey: randomBytes(32).toString("hex") })}\n`,
        OWNER_ONLY,
      );
    }
    return new Recordings(folder, replaying, (await readJson(path, headSchema)).standInKey);
  }

  /** `take` names one run of one case, so that the same request may have another reply in each. */
  of(take: string, model: string): ModelTap["recording"] {
    const pathOf = (key: string) =>
      join(this.folder, `${createHash("sha256").update(`${take}\n${key}`).digest("hex").slice(0, 32)}.json`);
    const keepFault = (fault: unknown) => {
      this.fault = fault;
      throw fault;
    };
    const read = async (path: string) => {
      if (existsSync(path)) return readJson(path, exchangeSchema);
      throw new SluiceError("model", `a request to ${model} was not recorded (${take})`, {
        place: this.folder,
        remedy:
          "The case, a prompt or Sluice has changed since, or this model or run is new. Record again with --record.",
      });
    };
    return {
      replaying: this.replaying,
      standInKey: this.standInKey,
      read: (key) => read(pathOf(key)).catch(keepFault),
      write: (key, exchange) =>
        writeText(pathOf(key), `${JSON.stringify({ take, ...Object(exchange) }, null, 1)}\n`, OWNER_ONLY).catch(
          keepFault,
        ),
    };
  }
}
