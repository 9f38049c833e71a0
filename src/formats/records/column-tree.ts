import type { RowBatch } from "../../spec/table.js";
import type { ColumnType } from "../../spec/types.js";
import { LIMITS, limitError } from "../limits.js";
import { NumberMix } from "../mixed-numbers.js";
import { type SourceRecord, toScalar, type Value } from "./value.js";

/** A nested object with more keys than this is keyed by data (dates, ids), and is more use as one JSON cell. */
const MOST_NESTED_KEYS = 1000;

interface PathNode {
  path: string;
  children: Map<string, PathNode>;
  /** Undefined until a value is seen; null for text or a mix. */
  type: ColumnType | null | undefined;
  mix: NumberMix;
  keptWhole: boolean;
  column: number;
}

export interface FlatColumns {
  columns: string[];
  storedTypes: (ColumnType | null)[];
  warnings: string[];
  /** Adds the record to the batch as a row. */
  append(batch: RowBatch, record: SourceRecord): void;
}

interface TreeOptions {
  /** The file's name, for messages. */
  name: string;
  /** The column for a record that is one bare value. */
  rootColumn: string;
  /** The key under which an object holds a value of its own, as an XML element with attributes holds its text. */
  ownKey?: string;
  /** The dotted paths of objects that stay one cell. */
  whole?: string[] | undefined;
}

/** Learns the paths of nested records, and gives each path a column of its own. */
export class ColumnTree {
  private readonly root = newNode();
  private size = 0;

  constructor(private readonly options: TreeOptions) {}

  learn(value: Value, node = this.root): void {
    if (value === null || value === "" || node.keptWhole) return;
    if (!(value instanceof Map)) {
      const type = typeof value === "string" ? null : Array.isArray(value) ? "json" : value.type;
      node.type = node.type === undefined || node.type === type ? type : null;
      node.mix.add(value);
      return;
    }
    for (const [key, item] of value) {
      const child = key === this.options.ownKey ? node : (node.children.get(key) ?? this.grow(node, key));
      if (node.keptWhole) return;
      this.learn(item, child);
    }
  }

  /** With `hasKeys`, the records' ids go in a first column. */
  finish(hasKeys = false): FlatColumns {
    const leaves: { path: string[]; node: PathNode }[] = [];
    let keyColumn = "key";
    while (this.root.children.has(keyColumn)) keyColumn = `_${keyColumn}`;
    if (hasKeys) leaves.push({ path: [keyColumn], node: newNode() });
    const visit = (node: PathNode, path: string[]): void => {
      // A key that is null in one record and an object in the next needs no column of its own.
      if (node.type !== undefined || (path.length > 0 && node.children.size === 0)) {
        node.column = leaves.push({ path: path.length > 0 ? path : [this.options.rootColumn], node }) - 1;
      }
      for (const [key, child] of node.children) visit(child, [...path, key]);
    };
    visit(this.root, []);
    const columns = columnNames(leaves.map(({ path }) => path));
    const blank = columns.map(() => "");
    return {
      columns,
      storedTypes: leaves.map(({ node }) => (node.mix.goesByNumbers ? "decimal" : (node.type ?? null))),
      warnings: [
        ...columns
          .filter((_, i) => leaves[i]?.node.keptWhole && !this.isWanted(leaves[i].node))
          .map(
            (name) => `"${name}" has more than ${MOST_NESTED_KEYS} different keys, so it is kept as one JSON column.`,
          ),
        ...(this.options.whole ?? [])
          .filter((path) => !leaves.some(({ node }) => node.path === path))
          .map((path) => `--whole was not used for "${path}": no record has that path.`),
      ],
      append: (batch, { value, line, key, fault }) => {
        const row = blank.slice();
        if (key !== undefined) row[0] = key;
        if (fault) batch.faults.push({ index: batch.rows.length, ...fault });
        this.fill(batch, row, value, this.root);
        batch.rows.push(row);
        batch.lines.push(line);
      },
    };
  }

  private isWanted({ path }: PathNode): boolean {
    return this.options.whole?.includes(path) ?? false;
  }

  private grow(node: PathNode, key: string): PathNode {
    const child = newNode(node === this.root ? key : `${node.path}.${key}`);
    if (this.isWanted(child)) [child.keptWhole, child.type] = [true, "json"];
    if (node !== this.root && node.children.size === MOST_NESTED_KEYS) {
      this.size -= countBelow(node);
      node.children.clear();
      node.keptWhole = true;
      node.type = node.type === undefined ? "json" : null;
      return child;
    }
    node.children.set(key, child);
    if (++this.size > LIMITS.columns) {
      throw limitError(
        "columns",
        this.options.name,
        "If the records lie deeper in the file, name them with --records.",
      );
    }
    return child;
  }

  private fill(batch: RowBatch, row: string[], value: Value, node: PathNode): void {
    if (value === null || value === "") return;
    if (typeof value === "string") {
      if (value.length > LIMITS.cellCharacters) throw limitError("cellCharacters", this.options.name);
      row[node.column] = node.keptWhole && this.isWanted(node) ? JSON.stringify(value) : value;
      const message = node.mix.faultOf(value, false);
      if (message) batch.faults.push({ index: batch.rows.length, message, column: node.column });
    } else if (value instanceof Map && !node.keptWhole) {
      for (const [key, item] of value) this.fill(batch, row, item, node.children.get(key) ?? node);
    } else {
      const { type, text, fault = type === "decimal" ? node.mix.faultOf(text, true) : undefined } = toScalar(value);
      if (text.length > LIMITS.cellCharacters) {
        throw limitError("cellCharacters", this.options.name, "If it holds the records, name it with --records.");
      }
      row[node.column] = text;
      if (fault) batch.faults.push({ index: batch.rows.length, message: fault, column: node.column });
    }
  }
}

function newNode(path = ""): PathNode {
  return { path, children: new Map(), type: undefined, mix: new NumberMix(), keptWhole: false, column: -1 };
}

function countBelow(node: PathNode): number {
  let count = node.children.size;
  for (const child of node.children.values()) count += countBelow(child);
  return count;
}

/** Dotted names. Where the key `a.b` meets the key `b` inside `a`, the key with the dot is put in quotes. */
function columnNames(paths: string[][]): string[] {
  const uses = new Map<string, number>();
  for (const path of paths) uses.set(path.join("."), (uses.get(path.join(".")) ?? 0) + 1);
  const quote = (key: string): string => (key.includes(".") ? JSON.stringify(key) : key);
  return paths.map((path) => (uses.get(path.join(".")) === 1 ? path : path.map(quote)).join("."));
}
