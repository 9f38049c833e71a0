import type { DocumentView } from "../../../spec/document-review.js";
import { Button } from "../../components/button.js";
import { Bullets, Table } from "../../components/layout.js";
import { type ItemEdit, inputId } from "./edits.js";

interface Props {
  view: DocumentView;
  items: ItemEdit[];
  disabled: boolean;
  onChange(items: ItemEdit[]): void;
  onFocus(id: string): void;
}

export function ItemEditor({ view, items, disabled, onChange, onFocus }: Props) {
  const { itemFields } = view;
  const set = (key: number, name: string, value: string) =>
    onChange(items.map((item) => (item.key === key ? { key, values: { ...item.values, [name]: value } } : item)));
  const add = () =>
    onChange([...items, { key: Math.max(view.items.length, (items.at(-1)?.key ?? 0) + 1), values: {} }]);
  const problems = items.flatMap(({ key }) => Object.values(view.items[key] ?? {}).flatMap((cell) => cell.problems));
  const head = (
    <>
      {itemFields.map(({ name }) => (
        <th key={name}>{name}</th>
      ))}
      <td />
    </>
  );
  return (
    <div className="stack tight document-items">
      <h3>Items</h3>
      <Bullets items={problems} />
      <Table label="Items" head={head} boxed>
        {items.map(({ key, values }, n) => (
          <tr key={key}>
            {itemFields.map(({ name, type }) => (
              <td key={name} className={type === "text" ? "wide" : undefined}>
                <input
                  className="input"
                  aria-label={`${name} of item ${n + 1}`}
                  aria-invalid={(view.items[key]?.[name]?.problems.length ?? 0) > 0 || undefined}
                  autoComplete="off"
                  disabled={disabled}
                  value={values[name] ?? ""}
                  onChange={({ target }) => set(key, name, target.value)}
                  onFocus={() => onFocus(inputId(name, key))}
                />
              </td>
            ))}
            <td>
              <Button
                aria-label={`Remove item ${n + 1}`}
                disabled={disabled}
                onClick={() => onChange(items.filter((item) => item.key !== key))}
              >
                Remove
              </Button>
            </td>
          </tr>
        ))}
      </Table>
      <div className="row">
        <Button disabled={disabled} onClick={add}>
          Add an item
        </Button>
      </div>
    </div>
  );
}
