import { createHash, randomUUID } from "node:crypto";
import { constants, createWriteStream, existsSync } from "node:fs";
import { chmod, copyFile, mkdir, readdir, rename, rm, stat, utimes, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { SluiceError } from "../spec/errors.js";
import { storageError } from "../spec/storage-error.js";
import type { RawFile, SharedRawFiles } from "./shared-raw-files.js";

/** Makes SLUICE_HOME, closed to other users, and keeps git from picking up the data in it. */
export async function ensureHome(home: string): Promise<void> {
  try {
    if (await mkdir(home, { recursive: true, mode: 0o700 })) await writeFile(join(home, ".gitignore"), "*\n");
  } catch (error) {
    throw storageError(error, home) ?? error;
  }
}

/**
 * Input as it arrived, by the SHA-256 of its content. Runs read these copies, which cannot change under them. With a
 * shared store, content counts as kept once it is there too, and the folder is a cache of it.
 */
export class RawFiles {
  private readonly folder: string;
  private opening: Promise<SharedRawFiles> | undefined;

  constructor(
    private readonly home: string,
    private readonly openShared?: () => Promise<SharedRawFiles>,
  ) {
    this.folder = join(home, "raw");
  }

  pathOf(hash: string): string {
    return join(this.folder, hash);
  }

  /** On this machine. To read earlier content, use `fetch`. */
  has(hash: string): boolean {
    return existsSync(this.pathOf(hash));
  }

  /** Makes the content present at `pathOf(hash)`. False if it is kept neither here nor in the shared store. */
  async fetch(hash: string): Promise<boolean> {
    if (this.has(hash)) return true;
    const shared = await this.shared();
    const bytes = await shared?.read(hash);
    if (!shared || !bytes) return false;
    await this.write(bytes, (found) => {
      if (found === hash) return;
      throw new SluiceError("storage", "its content is not the one that was kept", {
        place: shared.addressOf(hash),
        remedy: "Restore this object, or delete it and load its file again.",
      });
    });
    return true;
  }

  /** Sees that content on this machine is in the shared store too, if there is one, and gives its path. */
  async share(hash: string): Promise<string> {
    const [path, shared] = [this.pathOf(hash), await this.shared()];
    // No bytes need no keeping, and a file that is gone is for its reader to report.
    const size = shared && (await stat(path).catch(() => null))?.size;
    if (size) await shared.keep(hash, path, size);
    return path;
  }

  async shared(): Promise<SharedRawFiles | undefined> {
    this.opening ??= this.openShared?.();
    return this.opening;
  }

  /** `verify` runs after the copy, and throws if the file is no longer the one that was hashed. */
  async keepFile(path: string, hash: string, verify: () => Promise<void>): Promise<void> {
    if (this.has(hash)) await utimes(this.pathOf(hash), new Date(), new Date()).catch(() => {});
    else
      await this.keep(async (draft) => {
        await copyFile(path, draft, constants.COPYFILE_FICLONE);
        await Promise.all([chmod(draft, 0o600), verify()]);
        return hash;
      });
    await this.share(hash);
  }

  async keepBytes(bytes: AsyncIterable<Uint8Array | string>): Promise<{ hash: string; size: number }> {
    const kept = await this.write(bytes);
    await this.share(kept.hash);
    return kept;
  }

  /** All that is on this machine, drafts too. */
  async list(): Promise<RawFile[]> {
    const files = [];
    for (const name of await readdir(this.folder).catch(() => [])) {
      const stats = await stat(this.pathOf(name)).catch(() => null);
      if (stats?.isFile()) files.push({ name, size: stats.size, touched: stats.mtimeMs });
    }
    return files;
  }

  async remove(name: string): Promise<void> {
    await rm(this.pathOf(name), { force: true }).catch((error) => {
      throw storageError(error, this.home) ?? error;
    });
  }

  async close(): Promise<void> {
    await (await this.opening?.catch(() => undefined))?.close();
  }

  /** On this machine only. */
  async write(bytes: AsyncIterable<Uint8Array | string>, verify?: (hash: string) => void) {
    const digest = createHash("sha256");
    let size = 0;
    async function* hashed() {
      for await (const chunk of bytes) {
        digest.update(chunk);
        size += Buffer.byteLength(chunk);
        yield chunk;
      }
    }
    const hash = await this.keep(async (draft) => {
      await pipeline(hashed, createWriteStream(draft, { mode: 0o600, highWaterMark: 1 << 20 }));
      const found = digest.digest("hex");
      verify?.(found);
      return found;
    });
    return { hash, size };
  }

  /** A file appears under its hash whole or not at all. */
  private async keep(write: (draft: string) => Promise<string>): Promise<string> {
    const draft = join(this.folder, `${randomUUID()}.part`);
    try {
      if (!existsSync(this.folder)) {
        await ensureHome(this.home);
        await mkdir(this.folder, { recursive: true, mode: 0o700 });
      }
      const hash = await write(draft);
      await rename(draft, this.pathOf(hash));
      return hash;
    } catch (error) {
      await rm(draft, { force: true }).catch(() => {});
      throw storageError(error, this.home) ?? error;
    }
  }
}
