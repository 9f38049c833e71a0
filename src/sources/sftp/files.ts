import type { FileEntryWithStats, Stats } from "ssh2";
import { messageOf, SluiceError } from "../../spec/errors.js";
import type { SftpSettings } from "../../spec/source-remote.js";
import { quote } from "../../spec/words.js";
import type { FilePatterns } from "../file-patterns.js";
import { addressOf, type SftpConnection } from "./connection.js";

export interface SftpFile {
  path: string;
  /** A server may leave out either. The time is in whole seconds. */
  size: number | undefined;
  modified: number | undefined;
}

const [END_OF_FILE, NO_SUCH_FILE, PERMISSION_DENIED] = [1, 2, 3];
const statusOf = (error: unknown) => (error as { code?: unknown }).code;

/** Every server gives this much in one answer. Asking for many at once hides the time of the round trip. */
const BLOCK_BYTES = 31 << 10;
const BLOCKS_UNDER_WAY = 64;

const fileOf = (path: string, { size, mtime }: Stats): SftpFile => ({ path, size, modified: mtime || undefined });

/** Listing and reading over one connection. */
export class SftpFiles {
  constructor(
    private readonly connection: SftpConnection,
    private readonly settings: SftpSettings,
  ) {}

  async find(patterns: FilePatterns): Promise<SftpFile[]> {
    const found: SftpFile[] = [];
    const listed = new Set<string>();

    /** `folder` is empty or ends in a slash. `linkedFrom` has the folders of the links on the way, to tell a circle. */
    const walk = async (folder: string, linkedFrom: string[]): Promise<void> => {
      if (listed.has(folder)) return;
      listed.add(folder);
      for (const { filename, attrs } of await this.entries(folder)) {
        const path = folder + filename;
        const isPlain = attrs.isFile() || attrs.isDirectory();
        const stats = isPlain && attrs.size !== undefined ? attrs : await this.stat(path);
        if (!stats) continue;
        if (stats.isFile() || !stats.mode) found.push(fileOf(path, stats));
        if (!stats.isDirectory() || !patterns.mayHold(path)) continue;
        if (isPlain) {
          await walk(`${path}/`, linkedFrom);
          continue;
        }
        const [target, way] = [await this.realPath(path), [...linkedFrom, await this.realPath(folder)]];
        if (!way.some((passed) => passed.startsWith(target))) await walk(`${path}/`, way);
      }
    };

    for (const { text, isWhole } of patterns.starts) {
      const stats = isWhole ? await this.stat(text) : null;
      if (!stats) await walk(text.slice(0, text.lastIndexOf("/") + 1), []);
      else if (stats.isDirectory()) await walk(text.replace(/\/?$/, "/"), []);
      else found.push(fileOf(text, stats));
    }
    return patterns.select(found);
  }

  /** Throws unless the file is as it was listed, both before and after. */
  async *read(file: SftpFile): AsyncGenerator<Uint8Array, void> {
    const { path, size } = file;
    let handle: Buffer | undefined;
    try {
      await this.checkUnchanged(file);
      handle = await this.connection.request<Buffer>((sftp, done) => sftp.open(path, "r", done));
      const blocks: Promise<Buffer>[] = [];
      let [asked, received] = [0, 0];
      for (let isLast = false; !isLast; ) {
        // One block at first, as a check wants no more. The last is the one that meets the end of the file.
        const most = received === 0 ? 1 : BLOCKS_UNDER_WAY;
        for (; blocks.length < most && asked <= (size ?? Infinity); asked += BLOCK_BYTES) {
          const block = this.readBlock(handle, asked);
          block.catch(() => {});
          blocks.push(block);
        }
        const block = await blocks.shift();
        isLast = block?.length !== BLOCK_BYTES;
        received += block?.length ?? 0;
        if (block?.length) yield block;
      }
      if (received !== (size ?? received)) throw this.changed(path);
      await this.checkUnchanged(file);
    } catch (error) {
      throw this.explain(error, path, "file");
    } finally {
      const opened = handle;
      if (opened) await this.connection.request((sftp, done) => sftp.close(opened, done)).catch(() => {});
    }
  }

  /** Short only at the end of the file, though a server may give less than it is asked for at any time. */
  private async readBlock(handle: Buffer, position: number): Promise<Buffer> {
    const block = Buffer.allocUnsafe(BLOCK_BYTES);
    let filled = 0;
    while (filled < BLOCK_BYTES) {
      const length = await this.connection.request<number>((sftp, done) =>
        sftp.read(handle, block, filled, BLOCK_BYTES - filled, position + filled, done),
      );
      if (!length) break;
      filled += length;
    }
    return block.subarray(0, filled);
  }

  private async checkUnchanged({ path, size, modified }: SftpFile): Promise<void> {
    const now = fileOf(path, await this.connection.request<Stats>((sftp, done) => sftp.stat(path, done)));
    if (now.size !== size || now.modified !== modified) throw this.changed(path);
  }

  private async entries(folder: string): Promise<FileEntryWithStats[]> {
    const entries = await this.connection
      .request<FileEntryWithStats[]>((sftp, done) => sftp.readdir(folder.replace(/(?<=.)\/$/, "") || ".", done))
      .catch((error) => {
        if (statusOf(error) === END_OF_FILE) return [];
        throw this.explain(error, folder, "folder");
      });
    return entries.filter(({ filename }) => !filename.includes("/"));
  }

  /** Null where there is nothing, as behind a broken link. */
  private stat(path: string): Promise<Stats | null> {
    return this.connection
      .request<Stats>((sftp, done) => sftp.stat(path, done))
      .catch((error) => {
        if (statusOf(error) === NO_SUCH_FILE) return null;
        throw this.explain(error, path, "file");
      });
  }

  private async realPath(folder: string): Promise<string> {
    const path = await this.connection
      .request<string>((sftp, done) => sftp.realpath(folder || ".", done))
      .catch((error) => {
        throw this.explain(error, folder, "folder");
      });
    return path.replace(/\/?$/, "/");
  }

  private changed(path: string): SluiceError {
    return new SluiceError("input", "the file is still being written, or changed while it was being read", {
      place: addressOf(this.settings, path),
      remedy: "Run again when it is complete. A sender avoids this by writing to NAME.part, and renaming that.",
      retryable: true,
    });
  }

  private explain(error: unknown, path: string, kind: "file" | "folder"): SluiceError {
    if (error instanceof SluiceError) return error;
    const fail = (problem: string, remedy: string, retryable = false) =>
      new SluiceError("input", problem, { place: addressOf(this.settings, path), remedy, retryable });
    if (statusOf(error) === PERMISSION_DENIED)
      return fail(
        `this login may not read this ${kind}`,
        'Check its permissions, or leave it out by a pattern that starts with "!".',
      );
    if (statusOf(error) !== NO_SUCH_FILE)
      return fail(
        `this ${kind} cannot be read (${quote(messageOf(error))})`,
        "Run again, or ask the server's owner.",
        true,
      );
    return kind === "file"
      ? fail("it is no longer there", "Run again.", true)
      : fail(
          "there is no such folder",
          "Check source.sftp.files. Without a leading /, it starts in the login's folder.",
        );
  }
}
