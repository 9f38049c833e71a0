import { Socket } from "node:net";
import type { Client, ServerHostKeyAlgorithm, SFTPWrapper } from "ssh2";
import { codeOf, interruption, messageOf, SluiceError } from "../../spec/errors.js";
import type { SftpSettings } from "../../spec/source-remote.js";
import { quote } from "../../spec/words.js";
import type { Surroundings } from "../source.js";
import { typeOfKey } from "./host-keys.js";
import { loginMethods, readHostKeys, readPrivateKey } from "./login.js";

type Done<T> = (error: Error | null | undefined, result?: T) => void;

const KEY_ALGORITHMS: ServerHostKeyAlgorithm[] = [
  "ssh-ed25519",
  "ecdsa-sha2-nistp256",
  "ecdsa-sha2-nistp384",
  "ecdsa-sha2-nistp521",
  "rsa-sha2-512",
  "rsa-sha2-256",
  "ssh-rsa",
];
const keyTypeOf = (algorithm: string) => (algorithm.startsWith("rsa-") ? "ssh-rsa" : algorithm);

/** A path that is not absolute starts in the folder of the login. */
export function addressOf({ host, port = 22 }: SftpSettings, path?: string): string {
  const server = `sftp://${host.includes(":") ? `[${host}]` : host}${port === 22 ? "" : `:${port}`}`;
  return path === undefined ? server : `${server}${path.startsWith("/") ? "" : "/~/"}${path}`;
}

/** One login. Once it is cut, silent for too long or closed, every request fails, waiting or new. */
export class SftpConnection {
  private readonly socket = new Socket().setNoDelay().setKeepAlive(true, 30_000);
  private readonly waiting = new Set<(error: Error) => void>();
  private failure: SluiceError | undefined;
  private silence: NodeJS.Timeout | undefined;
  private sftp!: SFTPWrapper;

  private constructor(
    private readonly client: Client,
    private readonly settings: SftpSettings,
    private readonly signal: AbortSignal | undefined,
  ) {
    signal?.addEventListener("abort", this.interrupt);
    client.on("error", (error) => this.end(this.explain(error)));
    client.on("end", this.cut).on("close", this.cut);
    client.on("change password", () => this.end(this.error("the password has expired", "Set a new one.")));
    client.on("keyboard-interactive", (_name, _instructions, _language, prompts, answer) =>
      answer(prompts.map(({ echo }) => (echo || prompts.length > 1 ? "" : (settings.password ?? "")))),
    );
  }

  /** The library asks `hostVerifier` during the key exchange, which ends before any login starts. */
  static async open(settings: SftpSettings, surroundings: Surroundings): Promise<SftpConnection> {
    const { Client } = (await import("ssh2")).default;
    const hostKeys = await readHostKeys(settings, surroundings);
    const privateKey = await readPrivateKey(settings, surroundings);
    const { host, port = 22, user: username, password, passphrase } = settings;
    const isKnown = (algorithm: string) => Number(hostKeys.knownTypes.includes(keyTypeOf(algorithm)));
    let serverHostKey = KEY_ALGORITHMS.toSorted((a, b) => isKnown(b) - isKnown(a));
    let refusal: SluiceError | undefined;

    for (;;) {
      if (surroundings.signal?.aborted) throw interruption();
      const connection = new SftpConnection(new Client(), settings, surroundings.signal);
      const { client, socket } = connection;
      let shown: Buffer | undefined;
      try {
        await connection.wait((done) => {
          client.once("ready", () => done(null));
          client.connect({
            ...{ username, password, privateKey, passphrase },
            sock: socket.connect({ host, port }),
            readyTimeout: 0,
            tryKeyboard: password !== undefined,
            authHandler: loginMethods(privateKey !== undefined, password !== undefined),
            algorithms: { serverHostKey },
            hostVerifier: (key: Buffer) => {
              shown = Buffer.from(key);
              return hostKeys.accepts(key);
            },
          });
        });
        connection.sftp = await connection.wait<SFTPWrapper>((done) => client.sftp(done));
        connection.sftp.on("error", connection.cut).on("end", connection.cut).on("close", connection.cut);
        return connection;
      } catch (error) {
        connection.close();
        if (surroundings.signal?.aborted) throw interruption();
        if (!shown && refusal) throw refusal;
        if (!shown || hostKeys.accepts(shown))
          throw error instanceof SluiceError
            ? error
            : connection.error("the server took the login, but gives it no SFTP", "Ask its owner to allow SFTP.");
        refusal ??= hostKeys.refusal(shown, addressOf(settings));
        const type = typeOfKey(shown);
        const others = serverHostKey.filter((algorithm) => keyTypeOf(algorithm) !== type);
        if (!hostKeys.mayKnowOtherThan(shown) || [0, serverHostKey.length].includes(others.length)) throw refusal;
        serverHostKey = others;
      }
    }
  }

  get isOpen(): boolean {
    return this.failure === undefined;
  }

  /** A fault of the connection is a SluiceError. The server's refusal of this request is the library's error. */
  request<T = void>(send: (sftp: SFTPWrapper, done: Done<T>) => void): Promise<T> {
    return this.wait((done) => send(this.sftp, done));
  }

  close(): void {
    if (this.isOpen) this.client.end();
    this.cut();
  }

  /** The time-out counts from the last answer to any request, since on a slow link many wait in line. */
  private wait<T>(send: (done: Done<T>) => void): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      const done: Done<T> = (error, result) => {
        this.waiting.delete(done);
        this.watch();
        if (!error) resolve(result as T);
        // The library fails what is under way just before it says that the connection has ended.
        else setImmediate(() => reject(this.failure ?? error));
      };
      if (this.waiting.add(done).size === 1) this.watch();
      try {
        send(done);
      } catch (error) {
        this.end(this.explain(error));
      }
    });
  }

  private watch(): void {
    clearTimeout(this.silence);
    if (this.waiting.size === 0 || this.failure) return;
    this.silence = setTimeout(
      () =>
        this.end(
          this.error(
            "the server fell silent",
            this.sftp
              ? "Run again, or raise timeoutSeconds."
              : "Check the host and port, and that it speaks SFTP and not FTP.",
            true,
          ),
        ),
      (this.settings.timeoutSeconds ?? 60) * 1000,
    );
  }

  private readonly interrupt = () => this.end(interruption());
  private readonly cut = () => this.end(this.error("the connection was cut", "Run again.", true));

  private end(failure: SluiceError): void {
    if (this.failure) return;
    this.failure = failure;
    this.signal?.removeEventListener("abort", this.interrupt);
    for (const fail of this.waiting) fail(failure);
    this.socket.destroy();
  }

  private error(problem: string, remedy: string, retryable = false): SluiceError {
    return new SluiceError("input", problem, { place: addressOf(this.settings), remedy, retryable });
  }

  private explain(error: unknown): SluiceError {
    const [{ level }, code] = [error as { level?: string }, codeOf(error)];
    if (level === "client-authentication")
      return this.error("the server refused the login", "Check the user, and the password or key.");
    if (code === "ECONNRESET" || code === "EPIPE") return this.error("the connection was cut", "Run again.", true);
    if (level === "client-socket")
      return this.error(`the server cannot be reached (${code})`, "Check the host, the port and the network.", true);
    const { password } = this.settings;
    const words = quote(password ? messageOf(error).replaceAll(password, "***") : messageOf(error));
    return this.error(`SSH failed (${words})`, "Check that this is an SFTP server, and not one for FTP or FTPS.", true);
  }
}
