import { compileDateFormat, type DateReader } from "./date-format.js";

/** As POSIX reads two-digit years. It does where a date is only looked at, and not loaded. */
const POSIX_LAST_YEAR = 2068;

/** Null for a format that cannot be compiled, as a guessed one may be. */
export function tryDateFormat(format: string, lastYear = POSIX_LAST_YEAR): DateReader | null {
  try {
    return compileDateFormat(format, lastYear);
  } catch {
    return null;
  }
}
