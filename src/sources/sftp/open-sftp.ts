import { posix } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { interruption } from "../../spec/errors.js";
import type { SftpSettings } from "../../spec/source-remote.js";
import { checkFiles } from "../check-files.js";
import { FilePatterns } from "../file-patterns.js";
import type { Source, Surroundings } from "../source.js";
import { addressOf, SftpConnection } from "./connection.js";
import { type SftpFile, SftpFiles } from "./files.js";

/** A file this old is not being written, even if the server's clock is set to the wrong zone. */
const SURELY_FINISHED_SECONDS = 2 * 86_400;

/** Files on an SFTP server. */
export function openSftp(settings: SftpSettings, surroundings: Surroundings): Source {
  const patterns = new FilePatterns(settings.files, (pattern) =>
    posix.normalize(pattern.replace(/^~(?:\/|$)/, "")).replace(/^\.\/?$/, "**"),
  );
  let opening: Promise<SftpConnection> | undefined;

  /** Connects anew where the server has dropped a connection, as many do while a long load leaves it idle. */
  async function connect(): Promise<SftpFiles> {
    const open = () => SftpConnection.open(settings, surroundings);
    opening = opening?.then((connection) => (connection.isOpen ? connection : open()), open) ?? open();
    return new SftpFiles(await opening, settings);
  }

  /** Reading compares the file with its listing, so the wait between them shows whether it is still being written. */
  async function* readSettled(file: SftpFile, listedAt: number): AsyncIterable<Uint8Array> {
    const wait = listedAt + (settings.settleSeconds ?? 5) * 1000 - Date.now();
    const isOld = file.modified !== undefined && listedAt / 1000 - file.modified > SURELY_FINISHED_SECONDS;
    if (wait > 0 && !isOld)
      await sleep(wait, null, { signal: surroundings.signal }).catch(() => {
        throw interruption();
      });
    yield* (await connect()).read(file);
  }

  return {
    async offers() {
      const files = await (await connect()).find(patterns);
      const listedAt = Date.now();
      return files.map((file) => ({
        name: file.path,
        address: addressOf(settings, file.path),
        version: file.size === undefined || file.modified === undefined ? null : `${file.modified}:${file.size}`,
        bytes: () => readSettled(file, listedAt),
      }));
    },
    async check() {
      const server = await connect();
      return checkFiles(await server.find(patterns), (file) => server.read(file));
    },
    async close() {
      const closing = opening;
      opening = undefined;
      (await closing?.catch(() => undefined))?.close();
    },
  };
}
