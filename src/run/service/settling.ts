import type { Stats } from "node:fs";
import { stat } from "node:fs/promises";

export interface Sighting {
  path: string;
  size: number;
  /** Changes with every write, and with a change of owner or mode. */
  stamp: string;
  isSettled: boolean;
  /** Of its content, once that has been read under this stamp. */
  hash?: string;
}

const stampOf = ({ ino, size, mtimeMs, ctimeMs }: Stats) => `${ino} ${size} ${mtimeMs} ${ctimeMs}`;

/** Whether it is still as it was seen. */
export async function isUnchanged({ path, stamp }: Sighting): Promise<boolean> {
  return (await stat(path).then(stampOf, () => null)) === stamp;
}

/** Tells when files have stopped changing, by this process's clock: a copy may carry any time of its own. */
export class Settling {
  private seen = new Map<string, Sighting & { since: number }>();

  constructor(private readonly seconds: number) {}

  /** Without the files that have gone, and the empty ones, which have only been begun. */
  async look(paths: string[]): Promise<Sighting[]> {
    const seen: typeof this.seen = new Map();
    for (const path of paths) {
      const stats = await stat(path).catch(() => null);
      if (!stats?.isFile() || stats.size === 0) continue;
      const [before, stamp, now] = [this.seen.get(path), stampOf(stats), performance.now()];
      const sighting =
        before?.stamp === stamp ? before : { path, size: stats.size, stamp, since: now, isSettled: false };
      sighting.isSettled = now - sighting.since >= this.seconds * 1000;
      seen.set(path, sighting);
    }
    this.seen = seen;
    return [...seen.values()];
  }
}
