import { useSyncExternalStore } from "react";

export const linkTo = (...parts: (string | number)[]) => `#/${parts.map(encodeURIComponent).join("/")}`;

export function goTo(...parts: (string | number)[]): void {
  location.hash = linkTo(...parts);
}

function subscribe(changed: () => void) {
  addEventListener("hashchange", changed);
  return () => removeEventListener("hashchange", changed);
}

export const useHash = () => useSyncExternalStore(subscribe, () => location.hash);

/** The parts of the address after `#/`. */
export function useRoute(): string[] {
  const hash = useHash();
  try {
    return hash.split("/").slice(1).filter(Boolean).map(decodeURIComponent);
  } catch {
    // A link that was cut short inside an escape.
    return [hash];
  }
}
