import { createReadStream, type FSWatcher, watch } from "node:fs";
import { copyFile, mkdir, rename, rm } from "node:fs/promises";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { LOCKS } from "../../postgres/locks.js";
import { findFiles } from "../../sources/find-files.js";
import { hashFile } from "../../sources/local-file.js";
import { codeOf, messageOf, SluiceError } from "../../spec/errors.js";
import { modeOf } from "../../spec/mode.js";
import { type Drop, forgetDrop, markScheduled, noteDrop, readDrops, readWatch } from "../../store/drops.js";
import { addJob, type JobFile } from "../../store/jobs.js";
import { addUpload, dropUploads } from "../../store/uploads.js";
import { checkTurn, type Feeder, stopOfDue } from "./ordering.js";
import type { ServedPipeline } from "./served-pipeline.js";
import type { Service } from "./service.js";
import { isUnchanged, Settling, type Sighting } from "./settling.js";

const TICK_MS = 250;
const SETTLE_SECONDS = 2;
const RESCAN_SECONDS = 10;
/** Stands for the content of a file that cannot be read, so that it fails once and not at every scan. */
const UNREADABLE = "unreadable";

/** Queues the files that appear in a pipeline's folder, each content once, and archives those that have loaded. */
export class DropFolder implements Feeder {
  private readonly settling: Settling;
  private readonly settleSeconds: number;
  private readonly archive: string | null;
  private readonly watchers = new Map<string, FSWatcher>();
  private isAwake = true;

  constructor(
    private readonly service: Service,
    private readonly served: ServedPipeline,
  ) {
    const { settleSeconds = SETTLE_SECONDS, archive } = served.version.pipeline.source.drops ?? {};
    this.settleSeconds = settleSeconds;
    this.settling = new Settling(settleSeconds);
    this.archive = archive === undefined ? null : resolve(served.folder, archive);
    if (this.bases().some((base) => this.isArchived(base + sep)))
      throw new SluiceError("pipeline", "the files to load lie in the archive", {
        place: `${served.path}: source.drops.archive`,
        remedy: "Name a folder beside or below theirs.",
      });
  }

  wake(): void {
    this.isAwake = true;
  }

  /** The system's notices only bring a scan forward: they can be lost, and network folders give none. */
  async watch(stop: AbortSignal): Promise<void> {
    const { version, schedule } = this.served;
    const rescanMs = (version.pipeline.source.drops?.rescanSeconds ?? RESCAN_SECONDS) * 1000;
    for (let next = 0; !stop.aborted; await sleep(TICK_MS)) {
      if (!this.isAwake && Date.now() < next) continue;
      this.isAwake = false;
      next = Math.min(Date.now() + rescanMs, schedule?.nextRun()?.getTime() ?? Infinity);
      if (!schedule) this.listen();
      try {
        if ((await this.scan(false, stop)).isBusy) this.wake();
      } catch (error) {
        if (!stop.aborted)
          this.service.log.warn({ pipeline: version.pipeline.name, problem: messageOf(error) }, "a scan failed");
      }
    }
    for (const watcher of this.watchers.values()) watcher.close();
  }

  /** Gives the runs. It waits once for files to settle. */
  async takeNow(): Promise<string[]> {
    await checkTurn(this.service, this.served);
    const first = await this.scan(true);
    if (!first.isUnsettled) return first.runs;
    await sleep(Math.min(this.settleSeconds, 30) * 1000 + TICK_MS);
    return [...first.runs, ...(await this.scan(true)).runs];
  }

  /** It scans, since files for both may have come together, and the notice of this one's may be late. */
  async isBehind(): Promise<boolean> {
    return !(await this.scan(false)).isDone;
  }

  /** The folders that the patterns start from. */
  private bases(): string[] {
    return this.served.patterns
      .filter((pattern) => !pattern.startsWith("!"))
      .map((pattern) => resolve(this.served.folder, dirname(`${pattern.split(/[*?[{(]/)[0]}x`)));
  }

  private isArchived(path: string): boolean {
    return this.archive !== null && path.startsWith(this.archive + sep);
  }

  private listen(): void {
    for (const base of this.bases().filter((each) => !this.watchers.has(each))) {
      try {
        const watcher = watch(base, () => this.wake()).on("error", () => this.watchers.delete(base));
        this.watchers.set(base, watcher);
      } catch {
        // It may not be there yet. The next scan tries again.
      }
    }
  }

  /** Under a lock, since several services may see the same folder. */
  private scan(isAsked: boolean, stop?: AbortSignal) {
    const { database } = this.service;
    const { ids, patterns, folder, schedule, version } = this.served;
    return database.locked(LOCKS.drops, String(ids.id), async () => {
      const found = (await findFiles(patterns, folder)).filter(
        (path) => !basename(path).startsWith(".") && !this.isArchived(path),
      );
      const drops = await readDrops(database, ids.id);
      const files: Sighting[] = [];
      for (const file of await this.settling.look(found))
        if (!(await this.putAway(file, drops.get(file.path)))) files.push(file);

      const { pausedAt, scheduledAt, now } = await readWatch(database, ids.id);
      const isDue = isAsked || (!pausedAt && (!schedule || (schedule.nextRun(scheduledAt) ?? now) <= now));
      const isUnsettled = isDue && files.some(({ isSettled }) => !isSettled);
      const fresh: Sighting[] = [];
      for (const file of isDue ? files : [])
        if (file.isSettled && (await this.isNew(file, drops.get(file.path), isAsked))) fresh.push(file);

      // In a replace, the folder is the table's whole content, and a part of it would lose rows.
      const together = fresh.length > 0 && !isUnsettled ? [files] : [];
      const groups = modeOf(version.pipeline.target) === "replace" ? together : fresh.map((file) => [file]);
      const runs: string[] = [];
      const hindrance = isAsked || groups.length === 0 ? null : await stopOfDue(this.service, this.served);
      for (const group of groups) if (!hindrance && !stop?.aborted) runs.push(...(await this.queue(group)));
      const isDone = !isUnsettled && runs.length === groups.length;
      if (schedule && isDue && isDone) await markScheduled(database, ids.id);
      const isLoading = runs.length > 0 || [...drops.values()].some(({ status }) => status === null);
      const isStopped = hindrance !== null && !hindrance.isBusy;
      return { runs, isUnsettled, isDone, isBusy: (!isDone && !isStopped) || (this.archive !== null && isLoading) };
    });
  }

  private async hashOf(file: Sighting): Promise<string> {
    file.hash ??= await hashFile(file.path, file.path, file.size).catch(() => undefined);
    return file.hash ?? UNREADABLE;
  }

  /** A file that failed gets another try when the pipeline has changed, and one that was undone on request. */
  private async isNew(file: Sighting, drop: Drop | undefined, isAsked: boolean): Promise<boolean> {
    if (drop?.hash !== (await this.hashOf(file)) || (isAsked && drop.isUndone)) return true;
    return drop.status === "failed" && drop.versionId !== this.served.ids.versionId;
  }

  /** Gives the run, or none if a file changed while it was read. */
  private async queue(group: Sighting[]): Promise<string[]> {
    const { database, log } = this.service;
    const { ids, folder, version } = this.served;
    const files: JobFile[] = [];
    let error: string | undefined;
    try {
      for (const { path } of group) {
        const name = relative(folder, path).startsWith("..") ? basename(path) : relative(folder, path);
        try {
          files.push({ ...(await addUpload(database, name, bytesOf(path))), path });
        } catch (fault) {
          if (fault instanceof SluiceError) throw fault;
          error = `${name}: it cannot be read (${codeOf(fault)}). Let the service's user read it.`;
        }
      }
      for (const file of group) if (!(await isUnchanged(file))) return [];
      const run = await database.transaction(async (transaction) => {
        const id = await addJob(transaction, { ids, origin: "drop", files, error });
        for (const file of group) {
          file.hash = files.find(({ path }) => path === file.path)?.hash;
          await noteDrop(transaction, ids.id, file.path, file.hash ?? UNREADABLE, id);
        }
        return id;
      });
      log.info({ run, pipeline: version.pipeline.name, files: group.length }, "drop queued");
      return [run];
    } finally {
      await dropUploads(
        database,
        files.map(({ id }) => id),
      );
    }
  }

  /** Moves a file to the archive if its present content has loaded. One that cannot be moved stays, and is not loaded again. */
  private async putAway(file: Sighting, drop: Drop | undefined): Promise<boolean> {
    if (this.archive === null || !drop || !["success", "partial", "skipped"].includes(drop.status ?? "")) return false;
    if (drop.hash !== (await this.hashOf(file)) || !(await isUnchanged(file))) return false;
    const place = relative(this.bases()[0] ?? "", file.path).replaceAll(`..${sep}`, "");
    try {
      await move(file.path, join(this.archive, drop.run.slice(0, 8), place));
    } catch (error) {
      this.service.log.warn({ path: file.path, code: codeOf(error) }, "a loaded file could not be archived");
      return false;
    }
    await forgetDrop(this.service.database, this.served.ids.id, file.path);
    return true;
  }
}

/** Opens the file only when it is read, so that a fault in opening has a listener. */
async function* bytesOf(path: string): AsyncIterable<Buffer> {
  yield* createReadStream(path, { highWaterMark: 1 << 20 });
}

async function move(from: string, to: string): Promise<void> {
  await mkdir(dirname(to), { recursive: true });
  await rename(from, to).catch(async (error) => {
    if (codeOf(error) !== "EXDEV") throw error;
    await copyFile(from, to);
    await rm(from);
  });
}
