import { call } from "../api/client.js";
import { useLoad } from "../api/use-load.js";
import { Bullets, Card } from "../components/layout.js";
import { Await, Notice } from "../components/states.js";
import { counted, fileName, moment, number } from "../format.js";

/** What the monitors and the spot checks say of one pipeline. */
export function Standing({ pipeline }: { pipeline: string }) {
  const loaded = useLoad(pipeline, (signal) => call("getQuality", { params: { pipeline }, query: {}, signal }));
  return (
    <Await loaded={loaded}>
      {({ freshness, spotChecks, findings }) => (
        <Card title={`How ${pipeline} stands`}>
          <div className="card-body stack tight">
            {freshness.stale && <Notice tone="warn">Its data is late: some is due every {freshness.within}.</Notice>}
            <p>
              {freshness.lastDataAt ? `Data last came on ${moment(freshness.lastDataAt)}.` : "No data has come yet."}
            </p>
            {spotChecks && (
              <p>
                {spotChecks.answered === 0
                  ? "No spot check has been answered yet."
                  : `${number(spotChecks.right)} of ${counted(spotChecks.answered, "spot check")} needed no correction.`}
              </p>
            )}
            <Bullets items={findings.map(({ file, message }) => `${fileName(file)}: ${message}`)} />
          </div>
        </Card>
      )}
    </Await>
  );
}
