import { listAll } from "../api/client.js";
import { useLoad } from "../api/use-load.js";

interface Props {
  value: string | undefined;
  onChange(name: string | undefined): void;
}

export function PipelineFilter({ value, onChange }: Props) {
  const { data = [] } = useLoad("pipelines", (signal) => listAll("listPipelines", signal), { once: true });
  if (data.length < 2) return null;
  return (
    <select
      className="input fitted"
      aria-label="Pipeline"
      value={value ?? ""}
      onChange={({ target }) => onChange(target.value || undefined)}
    >
      <option value="">All pipelines</option>
      {data.map(({ name }) => (
        <option key={name} value={name}>
          {name}
        </option>
      ))}
    </select>
  );
}
