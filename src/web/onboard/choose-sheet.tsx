import { SelectField } from "../components/field.js";

interface Props {
  sheets: string[];
  value: string;
  onChange(sheet: string): void;
}

export function ChooseSheet({ sheets, value, onChange }: Props) {
  if (sheets.length < 2) return null;
  return (
    <div className="card card-body inline-form">
      <SelectField label="Sheet" hint="Only this sheet is loaded." value={value} onValue={onChange}>
        {!sheets.includes(value) && <option value={value}>Choose a sheet…</option>}
        {sheets.map((name) => (
          <option key={name} value={name}>
            {name}
          </option>
        ))}
      </SelectField>
    </div>
  );
}
