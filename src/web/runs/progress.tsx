import { useEffect, useState } from "react";
import type { ApiEvent, ApiRun } from "../../spec/api.js";
import { urlOf } from "../api/client.js";
import { announceChange } from "../api/use-load.js";
import { Card } from "../components/layout.js";
import { fileName, percent, STAGE_NAMES } from "../format.js";

export function Progress({ run: { run: id, status } }: { run: ApiRun }) {
  const [latest, setLatest] = useState<Extract<ApiEvent, { type: "progress" }>>();
  useEffect(() => {
    const events = new EventSource(urlOf("followRun", { params: { id } }));
    events.onmessage = ({ data }) => {
      const event: ApiEvent = JSON.parse(data);
      if (event.type === "progress") setLatest(event);
      if (event.type === "end") events.close();
      if (event.type === "end" || event.type === "status") announceChange();
    };
    // A proxy may hold the stream back or cut it.
    const timer = setInterval(announceChange, 5000);
    return () => {
      events.close();
      clearInterval(timer);
    };
  }, [id]);

  const waits = status === "queued" && !latest;
  return (
    <Card title={waits ? "Waiting for its turn" : "Loading"} note="You can leave this page. The run goes on.">
      <div className="card-body stack tight">
        <p className="row one-line" role="status">
          <span className="spinner" />
          <span className="clipped">
            {latest ? `${STAGE_NAMES[latest.stage]} · ${fileName(latest.file)}` : "The file is stored safely."}
          </span>
        </p>
        {latest && (
          <div className="spread">
            <progress className="progress" aria-label="Progress" value={latest.fraction} />
            <strong className="percentage">{percent(Math.floor(latest.fraction * 100))}</strong>
          </div>
        )}
      </div>
    </Card>
  );
}
