import { codeOf, interruption, messageOf, SluiceError } from "../../spec/errors.js";
import type { SqlSettings } from "../../spec/source-sql.js";
import type { Surroundings } from "../source.js";
import { type Address, readAddress } from "./address.js";
import { type Opened, REMEDIES, type Reader, type Selection } from "./reader.js";

const SILENT_SECONDS = 600;
const OPENING_SECONDS = 30;

/** A reader that no wait on outlasts the time-out, an abort or a close, and whose errors are fit for a report. */
export class Connection {
  private reader: Reader | undefined;
  private address: Address | undefined;
  private isOpen = false;
  private isClosed = false;
  private stopWaiting: (error: SluiceError) => void = () => {};
  private readonly onAbort = () => this.close();

  constructor(
    private readonly settings: SqlSettings,
    private readonly surroundings: Surroundings,
  ) {}

  async open(): Promise<Opened> {
    const { settings, surroundings } = this;
    const address = readAddress(settings.url, surroundings.folder);
    this.address = address;
    const Engine =
      address.engine === "postgres"
        ? (await import("./postgres-reader.js")).PostgresReader
        : (await import("./mysql-reader.js")).MysqlReader;
    surroundings.signal?.addEventListener("abort", this.onAbort);
    const opened = await this.wait(settings.timeoutSeconds ?? OPENING_SECONDS, () => {
      this.reader = new Engine(address, settings);
      return this.reader.open();
    });
    this.isOpen = true;
    return opened;
  }

  async *rows(selection: Selection): AsyncIterable<Buffer> {
    const pieces = (this.reader as Reader).rows(selection)[Symbol.asyncIterator]();
    for (;;) {
      const next = await this.wait(this.settings.timeoutSeconds ?? SILENT_SECONDS, () => pieces.next());
      if (next.done) return;
      yield next.value;
    }
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.surroundings.signal?.removeEventListener("abort", this.onAbort);
    this.stopWaiting(interruption());
    this.reader?.close();
  }

  private async wait<T>(seconds: number, work: () => Promise<T>): Promise<T> {
    if (this.isClosed || this.surroundings.signal?.aborted) throw interruption();
    const remedy = "Check the server and any lock on the table, or raise source.sql.timeoutSeconds.";
    const timer = setTimeout(
      () => this.stopWaiting(this.failure(`the server sent nothing for ${seconds} s`, remedy, true)),
      seconds * 1000,
    );
    try {
      return await new Promise<T>((resolve, reject) => {
        this.stopWaiting = reject;
        work().then(resolve, reject);
      });
    } catch (error) {
      throw error instanceof SluiceError ? error : this.explain(error);
    } finally {
      clearTimeout(timer);
    }
  }

  private explain(error: unknown): SluiceError {
    const known = this.reader?.explain(error);
    if (known) return this.failure(known.problem, known.remedy, known.retryable);
    const message = messageOf(error);
    if (this.isOpen) return this.failure(`the connection was lost (${codeOf(error) ?? message})`, REMEDIES.again, true);
    const isOfNetwork = error instanceof Error && "syscall" in error;
    if (!isOfNetwork && /certificate|\bSSL|\bTLS|secure conn/i.test(message))
      return this.failure(`TLS failed (${message})`, "Check sslmode and sslrootcert in source.sql.url.", false);
    if (!isOfNetwork && /password/i.test(message))
      return this.failure("the server wants a password", REMEDIES.login, false);
    const remedy = "Check the host and port in source.sql.url, and that the server is up.";
    return this.failure(`the server cannot be reached (${codeOf(error) ?? message})`, remedy, true);
  }

  /** It has no cause, since a driver's error may hold the settings that it connected with. */
  private failure(problem: string, remedy: string, retryable: boolean): SluiceError {
    const { url } = this.address as Address;
    return new SluiceError("input", problem, { place: `the source at ${url.host}${url.pathname}`, remedy, retryable });
  }
}
