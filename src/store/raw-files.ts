import { createHash, randomUUID } from "node:crypto";
import { constants, createWriteStream, existsSync } from "node:fs";
import { chmod, copyFile, mkdir, readdir, rename, rm, stat, utimes, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { storageError } from "../spec/storage-error.js";

/** Makes SLUICE_HOME, closed to other users, and keeps git from picking up the data in it. */
export async function ensureHome(home: string): Promise<void> {
  try {
    if (await mkdir(home, { recursive: true, mode: 0o700 })) await writeFile(join(home, ".gitignore"), "*\n");
  } catch (error) {
    throw storageError(error, home) ?? error;
  }
}

/** Input as it arrived, by the SHA-256 of its content. Runs read these copies, which cannot change under them. */
export class RawFiles {
  private readonly folder: string;

  constructor(private readonly home: string) {
    this.folder = join(home, "raw");
  }

  pathOf(hash: string): string {
    return join(this.folder, hash);
  }

  has(hash: string): boolean {
    return existsSync(this.pathOf(hash));
  }

  /** `verify` runs after the copy, and throws if the file is no longer the one that was hashed. */
  async keepFile(path: string, hash: string, verify: () => Promise<void>): Promise<void> {
    if (this.has(hash)) return utimes(this.pathOf(hash), new Date(), new Date()).catch(() => {});
    await this.keep(async (draft) => {
      await copyFile(path, draft, constants.COPYFILE_FICLONE);
      await chmod(draft, 0o600);
      await verify();
      return hash;
    });
  }

  async keepBytes(bytes: AsyncIterable<Uint8Array | string>): Promise<{ hash: string; size: number }> {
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
      await pipeline(hashed, createWriteStream(draft, { mode: 0o600 }));
      return digest.digest("hex");
    });
    return { hash, size };
  }

  /** All that is in the store, drafts too. `touched` is when it was last kept, in milliseconds. */
  async list(): Promise<{ name: string; size: number; touched: number }[]> {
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

  /** A file appears under its hash whole or not at all. */
  private async keep(write: (draft: string) => Promise<string>): Promise<string> {
    const draft = join(this.folder, `${randomUUID()}.part`);
    try {
      await ensureHome(this.home);
      await mkdir(this.folder, { recursive: true, mode: 0o700 });
      const hash = await write(draft);
      await rename(draft, this.pathOf(hash));
      return hash;
    } catch (error) {
      await rm(draft, { force: true }).catch(() => {});
      throw storageError(error, this.home) ?? error;
    }
  }
}
