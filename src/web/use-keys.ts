import { useEffect, useEffectEvent } from "react";

/** Single-key shortcuts. They rest while someone types or a dialog is open, and a key that is held down counts once. */
export function useKeys(actions: Record<string, (() => void) | undefined>): void {
  const pressed = useEffectEvent((event: KeyboardEvent) => {
    if (event.ctrlKey || event.metaKey || event.altKey || document.querySelector("dialog[open]")) return;
    const within = (selector: string) => event.target instanceof Element && event.target.closest(selector) !== null;
    if (within("input:not([type=radio]), select, textarea")) return;
    if (event.key === "Enter" && within("a, button, summary")) return;
    const action = actions[event.key];
    if (!action) return;
    event.preventDefault();
    if (!event.repeat) action();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent) => pressed(event);
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  }, []);
}
