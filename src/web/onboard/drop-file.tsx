import { useState } from "react";
import type { Draft } from "../../spec/api.js";
import { sendFile } from "../api/client.js";
import { useAction } from "../api/use-action.js";
import { Icon } from "../components/icon.js";
import { Failure, Loading } from "../components/states.js";
import { percent, size } from "../format.js";

/** Said before the upload, since a server that refuses a large body may just close the connection. */
export function checkSize(file: File, maxBytes = Number.POSITIVE_INFINITY): void {
  if (file.size > maxBytes)
    throw new Error(
      `This file is ${size(file.size)}, and the limit is ${size(maxBytes)}. Split it into smaller files.`,
    );
}

export function DropFile({ maxBytes, onDraft }: { maxBytes: number | undefined; onDraft(draft: Draft): void }) {
  const [over, setOver] = useState(false);
  const [sent, setSent] = useState(0);
  const { run, busy, error } = useAction();

  function take([file, ...more]: File[]) {
    if (!file) return;
    run(async () => {
      if (more.length > 0) throw new Error("Drop one file at a time.");
      checkSize(file, maxBytes);
      setSent(0);
      onDraft(await sendFile("draft", { query: { name: file.name } }, file, setSent));
    });
  }

  if (busy)
    return (
      <div className="card">
        <Loading>{sent < 1 ? `Uploading… ${percent(Math.floor(sent * 100))}` : "Reading the file…"}</Loading>
      </div>
    );
  return (
    <>
      <Failure error={error} />
      <label
        className={over ? "drop over" : "drop"}
        onDragOver={(event) => {
          event.preventDefault();
          setOver(true);
        }}
        onDragLeave={() => setOver(false)}
        onDrop={(event) => {
          event.preventDefault();
          setOver(false);
          take([...event.dataTransfer.files]);
        }}
      >
        <input className="unseen" type="file" onChange={({ target }) => take([...(target.files ?? [])])} />
        <span className="emblem">
          <Icon name="upload" size={22} />
        </span>
        <strong>Drop a file here, or click to choose one</strong>
        <span className="muted">
          CSV, Excel, JSON, XML, Parquet and more{maxBytes ? `, up to ${size(maxBytes)}` : ""}
        </span>
      </label>
    </>
  );
}
