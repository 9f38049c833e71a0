import type { Pages } from "../api/use-pages.js";
import { number } from "../format.js";
import { Button } from "./button.js";

export function Pager({ pages: { data, offset, previous, next } }: { pages: Pages<unknown> }) {
  if (!data || (!previous && !next)) return null;
  return (
    <div className="card-foot spread pager">
      <span className="muted small">
        {number(offset + 1)}–{number(offset + data.items.length)} of {number(data.total)}
      </span>
      <div className="row">
        <Button look="small" disabled={!previous} onClick={previous}>
          Previous
        </Button>
        <Button look="small" disabled={!next} onClick={next}>
          Next
        </Button>
      </div>
    </div>
  );
}
