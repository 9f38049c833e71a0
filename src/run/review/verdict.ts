import { userInfo } from "node:os";

export type Verdict = { action: "accept" | "reject" } | { action: "answer"; value: string };

/** Who gives a verdict, unless it is said. */
export function systemUser(): string {
  try {
    return userInfo().username;
  } catch {
    // A container's user may have no name.
    return "unknown";
  }
}
