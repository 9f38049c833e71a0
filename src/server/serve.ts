import type { AddressInfo } from "node:net";
import { Access } from "../run/service/access.js";
import { keepAlerting } from "../run/service/alerting.js";
import type { Service } from "../run/service/service.js";
import { work } from "../run/service/worker.js";
import { codeOf, SluiceError } from "../spec/errors.js";
import { type AppOptions, createApp } from "./app.js";

export interface ServeOptions extends AppOptions {
  port: number;
  /** The runs that its own worker takes at once. With 0, other processes do the work. */
  concurrency: number;
  /** Aborted when what is under way has had its time. */
  cut: AbortSignal;
  /** `signIn` is null when the token was given, and so must not be printed. */
  onReady(addresses: { url: string; signIn: string | null }): void;
}

/** The API, the page, the drop folders and a worker. It resolves once `stop` has come and all of them have ended. */
export async function serve(service: Service, options: ServeOptions): Promise<void> {
  const { host, port, stop, concurrency } = options;
  const access = new Access(service);
  const app = await createApp(service, access, options);
  await app.listen({ host, port }).catch((cause) => {
    throw new SluiceError("usage", `it cannot be listened on (${codeOf(cause)})`, {
      place: `${host}:${port}`,
      remedy: "Choose another with --port or --host.",
    });
  });
  const name = ["0.0.0.0", "::"].includes(host) ? "localhost" : host.includes(":") ? `[${host}]` : host;
  const url = options.url?.origin ?? `http://${name}:${(app.server.address() as AddressInfo).port}`;
  options.onReady({ url, signIn: access.isMadeUp ? `${url}/#token=${access.token}` : null });

  options.cut.addEventListener("abort", () => app.server.closeAllConnections());
  const closing = async () => {
    if (!stop.aborted) await new Promise((resolve) => stop.addEventListener("abort", resolve));
    // A connection that was busy when the server closed would be kept alive afterwards.
    const sweep = setInterval(() => app.server.closeIdleConnections(), 100);
    await app.close();
    clearInterval(sweep);
  };
  await Promise.all([
    closing(),
    concurrency > 0 && work(service, concurrency, stop),
    ...[...service.feeders.values()].map((feeder) => feeder.watch(stop)),
    ...[...service.served.values()].map((served) => keepAlerting(service, served, stop)),
  ]);
}
