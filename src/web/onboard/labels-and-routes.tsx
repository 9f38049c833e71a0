import type { Preview } from "../../spec/api.js";
import { Bullets, Card } from "../components/layout.js";

const FATES = { filter: "are left out", review: "wait in Review" };

/** What the table's pipeline does in the load, and the preview does not try. */
export function LabelsAndRoutes({ preview: { labelled, routes, table } }: { preview: Preview }) {
  const items = [
    ...labelled.map(
      ({ target, from }) =>
        `${target} gets a label, chosen from ${from.join(" and ")}. Rows with no sure label wait in Review.`,
    ),
    ...routes.map(
      (route) => `Rows where ${route.when} ${route.to === "table" ? `go to ${route.table}` : FATES[route.to]}.`,
    ),
    ...(routes.length > 0 ? [`All other rows go to ${table}.`] : []),
  ];
  if (items.length === 0) return null;
  return (
    <Card title="What the table's pipeline does too" note="This happens in the load. The preview leaves it out.">
      <div className="card-body">
        <Bullets items={items} />
      </div>
    </Card>
  );
}
