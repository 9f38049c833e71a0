import { type ReactNode, useEffect, useId, useRef } from "react";

interface Section {
  title: string;
  note?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

export function Page({ title, note, actions, children }: Section) {
  const heading = useRef<HTMLHeadingElement>(null);
  // A screen reader and the Tab key then start at the new page, and not in the menu.
  useEffect(() => heading.current?.focus(), []);
  useEffect(() => {
    document.title = `${title} · Sluice`;
  }, [title]);
  return (
    <main className="page">
      <header className="spread">
        <div>
          <h1 ref={heading} tabIndex={-1}>
            {title}
          </h1>
          {note && <p className="muted">{note}</p>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </header>
      {children}
    </main>
  );
}

export function Card({ title, note, actions, children }: Section) {
  const id = useId();
  return (
    <section className="card" aria-labelledby={id}>
      <header className="card-head spread">
        <div>
          <h2 id={id}>{title}</h2>
          {note && <p className="muted small">{note}</p>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </header>
      {children}
    </section>
  );
}

interface TableProps {
  label: string;
  head: ReactNode;
  /** Compact, one line to a row: for a file's own values. */
  cells?: boolean;
  boxed?: boolean;
  children: ReactNode;
}

export function Table({ label, head, cells, boxed, children }: TableProps) {
  return (
    <div className={boxed ? "scroll boxed" : "scroll"}>
      <table className={cells ? "table cells" : "table"} aria-label={label}>
        <thead>
          <tr>{head}</tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}

export function Bullets({ items }: { items: string[] }) {
  if (items.length === 0) return null;
  return (
    <ul className="bullets">
      {[...new Set(items)].map((item) => (
        <li key={item}>{item}</li>
      ))}
    </ul>
  );
}
