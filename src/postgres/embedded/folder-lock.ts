import { randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { codeOf } from "../../spec/errors.js";

/** Longer than any start or stop, so an older claim is from a dead process whose id is in use again. */
const STALE_MS = 300_000;

export function isAlive(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return true;
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/**
 * Runs `work` while no other process does. Each contender leaves a claim, and goes on only if it sees no other.
 * A killed holder's claim is void at once, where lock libraries wait out a time-out.
 */
export async function withFolderLock<T>(folder: string, work: () => Promise<T>): Promise<T> {
  mkdirSync(folder, { recursive: true });
  const mine = `${process.pid}.${randomUUID()}`;
  const isLive = (claim: string) => {
    const madeAt = statSync(join(folder, claim), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    const pid = Number.parseInt(claim, 10);
    // A container gives its process the same id at each start. Two seconds allow for coarse file times.
    const oldest = pid === process.pid ? Math.min(STALE_MS, (process.uptime() + 2) * 1000) : STALE_MS;
    const live = Date.now() - madeAt < oldest && isAlive(pid);
    // A claim that is merely gone may be made again at any moment, and must not be removed then.
    if (!live && madeAt > 0) rmSync(join(folder, claim), { force: true });
    return live;
  };
  for (;;) {
    writeFileSync(join(folder, mine), "");
    try {
      if (!readdirSync(folder).some((claim) => claim !== mine && isLive(claim))) return await work();
    } finally {
      rmSync(join(folder, mine), { force: true });
    }
    await sleep(10 + Math.random() * 40);
  }
}
