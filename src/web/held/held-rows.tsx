import type { Sent } from "../../spec/api.js";
import { call, urlOf } from "../api/client.js";
import { usePages } from "../api/use-pages.js";
import { Icon } from "../components/icon.js";
import { Pager } from "../components/pager.js";
import { Await, Empty } from "../components/states.js";
import type { Outcome } from "../review/outcome.js";
import { RowsTable } from "./rows-table.js";

type Filter = Sent<"downloadHeld", "query">;

export function DownloadLink({ filter }: { filter: Filter }) {
  return (
    <a className="button" href={urlOf("downloadHeld", { query: filter })} download>
      <Icon name="download" size={16} />
      Download CSV
    </a>
  );
}

export function HeldRows({
  filter,
  limit,
  onEdited,
}: {
  filter: Filter;
  limit: number;
  onEdited(outcome: Outcome): void;
}) {
  const pages = usePages(filter, limit, (paging, signal) =>
    call("listHeld", { query: { ...paging, ...filter }, signal }),
  );
  return (
    <Await loaded={pages}>
      {({ items }) =>
        items.length === 0 ? (
          <Empty icon="check" title="No rows are held">
            A row that does not fit its table is kept here, with the reason.
          </Empty>
        ) : (
          <div className={pages.stale ? "stale" : undefined}>
            <RowsTable rows={items} onEdited={onEdited} />
            <Pager pages={pages} />
          </div>
        )
      }
    </Await>
  );
}
