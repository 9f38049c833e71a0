import { interruption } from "../spec/errors.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Lets a command roll back and stop the embedded server before a signal ends the process. `stopped` rejects when the
 * work has had `windDownMs` to notice. A second signal ends the process at once.
 */
export function watchSignals(windDownMs: number): { signal: AbortSignal; stopped: Promise<never>; finish(): void } {
  const controller = new AbortController();
  let received: NodeJS.Signals | undefined;
  let giveUp = (_: unknown) => {};
  const stopped = new Promise<never>((_, reject) => {
    giveUp = reject;
  });
  const ignore = () => {
    for (const name of SIGNALS) process.off(name, stop);
  };
  const stop = (name: NodeJS.Signals) => {
    received = name;
    ignore();
    controller.abort(interruption());
    setTimeout(() => giveUp(controller.signal.reason), windDownMs);
  };
  for (const name of SIGNALS) process.on(name, stop);

  /** Dying of the signal tells a shell's loop to stop too. */
  const finish = () => {
    ignore();
    if (received) process.kill(process.pid, received);
  };
  return { signal: controller.signal, stopped, finish };
}
