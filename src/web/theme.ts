import { useLayoutEffect, useState } from "react";

const KEY = "sluice-theme";

/** Follows the system until the other theme is chosen. */
export function useTheme(): { dark: boolean; toggle(): void } {
  const [chosen, setChosen] = useState(() => localStorage.getItem(KEY));
  const systemDark = matchMedia("(prefers-color-scheme: dark)").matches;
  const dark = chosen === null ? systemDark : chosen === "dark";
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = chosen ?? "";
  }, [chosen]);

  function toggle() {
    const next = dark !== systemDark ? null : dark ? "light" : "dark";
    if (next === null) localStorage.removeItem(KEY);
    else localStorage.setItem(KEY, next);
    setChosen(next);
  }
  return { dark, toggle };
}
