import type { ReactNode } from "react";
import type { Loaded } from "../api/use-load.js";
import { Button } from "./button.js";
import { Icon, type IconName } from "./icon.js";
import type { Tone } from "./marks.js";
import { Message } from "./message.js";

const ICONS: Record<Tone, IconName> = { neutral: "info", info: "info", good: "check", warn: "alert", bad: "alert" };

export function Notice({ tone, action, children }: { tone: Tone; action?: ReactNode; children: ReactNode }) {
  return (
    <div className={`notice ${tone}`} role={tone === "bad" ? "alert" : "status"}>
      <Icon name={ICONS[tone]} />
      <div>{children}</div>
      {action}
    </div>
  );
}

export function Failure({ error, retry }: { error: Error | undefined; retry?: () => void }) {
  if (!error) return null;
  return (
    <Notice
      tone="bad"
      action={
        retry && (
          <Button look="small" onClick={retry}>
            Try again
          </Button>
        )
      }
    >
      <Message text={error.message} />
    </Notice>
  );
}

export function Loading({ children = "Loading…" }: { children?: ReactNode }) {
  return (
    <div className="state muted" role="status">
      <span className="spinner" />
      {children}
    </div>
  );
}

interface EmptyProps {
  icon: IconName;
  title: string;
  action?: ReactNode;
  children: ReactNode;
}

export function Empty({ icon, title, action, children }: EmptyProps) {
  return (
    <div className="card state">
      <span className="emblem">
        <Icon name={icon} size={22} />
      </span>
      <h2>{title}</h2>
      <p className="muted">{children}</p>
      {action}
    </div>
  );
}

/** A spinner, then the content. If a refresh fails, the content stays under the error. */
export function Await<T>({ loaded, children }: { loaded: Loaded<T>; children(data: T): ReactNode }) {
  const { data, error, reload } = loaded;
  return (
    <>
      <Failure error={error} retry={reload} />
      {data === undefined ? !error && <Loading /> : children(data)}
    </>
  );
}
