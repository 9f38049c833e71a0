import { useState } from "react";
import { Icon } from "./icon.js";

interface Props {
  title: string;
  note: string;
  /** The chooser takes several files. A drop may always have several. */
  multiple?: boolean;
  onFiles(files: File[]): void;
}

export function DropZone({ title, note, multiple, onFiles }: Props) {
  const [over, setOver] = useState(false);
  const take = (files: FileList | null) => files?.length && onFiles([...files]);
  return (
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
        take(event.dataTransfer.files);
      }}
    >
      <input className="unseen" type="file" multiple={multiple} onChange={({ target }) => take(target.files)} />
      <span className="emblem">
        <Icon name="upload" size={22} />
      </span>
      <strong>{title}</strong>
      <span className="muted">{note}</span>
    </label>
  );
}
