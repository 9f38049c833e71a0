import { linkTo } from "../router.js";

/** The way out of an empty page. */
export function LoadLink() {
  return (
    <a className="button primary" href={linkTo("onboard")}>
      Load a file
    </a>
  );
}
