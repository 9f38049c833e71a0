import { useState } from "react";
import type { Draft } from "../../spec/api.js";
import { listAll, sendFile } from "../api/client.js";
import { useAction } from "../api/use-action.js";
import { useLoad } from "../api/use-load.js";
import { DropZone } from "../components/drop-zone.js";
import { Failure, Loading } from "../components/states.js";
import { percent, size } from "../format.js";
import { checkSize, sendFiles } from "../pipelines/send-files.js";

/** A table becomes a draft. Documents have no mapping to check, and go straight to their pipeline. */
export function DropFile({ maxBytes, onDraft }: { maxBytes: number | undefined; onDraft(draft: Draft): void }) {
  const [sent, setSent] = useState<number>();
  const { run, busy, error } = useAction();
  const { data: pipelines = [] } = useLoad("pipelines", (signal) => listAll("listPipelines", signal), { once: true });

  const takeTable = ([file, ...more]: File[]) =>
    run(async () => {
      if (!file || more.length > 0) throw new Error("Drop one file at a time.");
      checkSize(file, maxBytes);
      setSent(0);
      onDraft(await sendFile("createDraft", { query: { name: file.name } }, file, setSent));
    });
  function takeDocuments(pipeline: string, files: File[]) {
    setSent(undefined);
    run(() => sendFiles(pipeline, files, maxBytes));
  }

  if (busy)
    return (
      <div className="card">
        <Loading>
          {sent === 1 ? "Reading the file…" : `Uploading… ${sent ? percent(Math.floor(sent * 100)) : ""}`}
        </Loading>
      </div>
    );
  return (
    <>
      <Failure error={error} />
      <DropZone
        title="Drop a file here, or click to choose one"
        note={`CSV, Excel, JSON, XML, Parquet and more${maxBytes ? `, up to ${size(maxBytes)}` : ""}`}
        onFiles={takeTable}
      />
      {pipelines
        .filter(({ documentTypes }) => documentTypes.length > 0)
        .map(({ name, documentTypes }) => (
          <DropZone
            key={name}
            multiple
            title={`Drop documents for ${name}`}
            note={`PDFs, scans and emails: ${documentTypes.join(", ")}. They load at once, or wait in Review.`}
            onFiles={(files) => takeDocuments(name, files)}
          />
        ))}
    </>
  );
}
