import type { ApiRun } from "../../spec/api.js";
import { Badge, type Tone } from "../components/marks.js";

const STATUSES: Record<ApiRun["status"], [string, Tone]> = {
  queued: ["Queued", "info"],
  running: ["Running", "info"],
  success: ["Loaded", "good"],
  partial: ["Partly loaded", "warn"],
  waiting: ["Needs review", "warn"],
  failed: ["Failed", "bad"],
  skipped: ["Nothing new", "neutral"],
};

export const isUnderWay = (status: ApiRun["status"]) => status === "queued" || status === "running";

export function StatusBadge({ status, undoneAt }: { status: ApiRun["status"]; undoneAt?: string | null }) {
  const [label, tone] = STATUSES[status];
  return undoneAt ? <Badge>Undone</Badge> : <Badge tone={tone}>{label}</Badge>;
}
