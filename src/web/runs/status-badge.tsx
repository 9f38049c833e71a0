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

interface Props {
  status: ApiRun["status"];
  undoneAt?: string | null;
  /** None of its questions is left. What waited has gone on in a later run, or was turned away. */
  isReviewed?: boolean;
}

export function StatusBadge({ status, undoneAt, isReviewed }: Props) {
  const [label, tone] = STATUSES[status];
  if (undoneAt) return <Badge>Undone</Badge>;
  return status === "waiting" && isReviewed ? <Badge>Reviewed</Badge> : <Badge tone={tone}>{label}</Badge>;
}
