export type Verdict = { action: "accept" | "reject" } | { action: "answer"; value: string };
