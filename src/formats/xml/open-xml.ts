import { SluiceError } from "../../spec/errors.js";
import type { ReadOptions } from "../../spec/read-options.js";
import type { Table } from "../../spec/table.js";
import type { Input } from "../input.js";
import { LIMITS, limitError } from "../limits.js";
import { openMarkupSource } from "../markup-source.js";
import { envelopeWarnings } from "../records/choose-records.js";
import { ColumnTree } from "../records/column-tree.js";
import { recordTable } from "../records/record-table.js";
import type { RecordBatch, SourceRecord } from "../records/value.js";
import { holdUndecodable, type TextSource } from "../text-source.js";
import { elementValue, exampleOf, TEXT_KEY, type XmlElement } from "./element-value.js";
import { findRecordShape, surroundingsOf } from "./find-records.js";
import { scanXml } from "./scan-xml.js";
import { dataAttributes, elementKey, keyOf, pathOf, type Shape, surveyXml } from "./shape.js";

const UNRESOLVED = "the record uses an entity such as &name; that XML does not define, and Sluice expands no others";

/** Opens XML with a repeating element. */
export async function openXml(input: Input, options: ReadOptions): Promise<Table> {
  return xmlTable(await openMarkupSource(input, options.encoding), options);
}

/** A first pass learns every path, and which of them repeat. */
export async function xmlTable(source: TextSource, options: ReadOptions): Promise<Table> {
  const document = await surveyXml(source);
  const record = findRecordShape(document, source.name, options.records);
  if (record.parent === document && record.children.size === 0 && !record.repeats && !record.hasText) {
    throw new SluiceError("input", `there are no records in <${record.full}>`, {
      place: source.name,
      remedy: "Check that it was exported whole.",
    });
  }
  const tree = new ColumnTree({ name: source.name, rootColumn: record.label, ownKey: TEXT_KEY, whole: options.whole });
  tree.learn(exampleOf(record, true));
  const part = pathOf(record).join(".");
  const warnings = [...source.warnings, ...envelopeWarnings(part, surroundingsOf(record))];
  const batches = (): AsyncIterable<RecordBatch> => readRecords(source, document, record);
  const table = recordTable({ format: "xml", encoding: source.encoding, part, warnings, batches }, tree.finish());
  return holdUndecodable(table, source);
}

async function* readRecords(source: TextSource, document: Shape, recordShape: Shape): AsyncIterable<RecordBatch> {
  let records: SourceRecord[] = [];
  let shape = document;
  const open: XmlElement[] = [];
  let [recordLine, size, isPending, isUnresolved] = [0, 0, false, false];
  const count = (characters: number): void => {
    isUnresolved ||= isPending;
    size += characters;
    if (size > LIMITS.recordCharacters) throw limitError("recordCharacters", `${source.name}, line ${recordLine}`);
  };
  const scan = scanXml(source, {
    open(tag, line) {
      shape = shape.children.get(elementKey(tag)) ?? shape;
      if (shape === recordShape) [recordLine, size, isUnresolved] = [line, 0, false];
      if (shape === recordShape || open.length > 0) {
        const element: XmlElement = { shape, attributes: [], content: [] };
        for (const attribute of shape.attributes.size > 0 ? dataAttributes(tag) : []) {
          element.attributes.push([shape.attributes.get(keyOf(attribute))?.label ?? attribute.name, attribute.value]);
          count(attribute.value.length);
        }
        count(2 * tag.name.length + "<></>".length);
        open[open.length - 1]?.content.push(element);
        open.push(element);
      }
      isPending = false;
    },
    text(text) {
      if (open.length > 0) count(text.length);
      open[open.length - 1]?.content.push(text);
      isPending = false;
    },
    close() {
      const element = open.pop();
      shape = shape.parent ?? shape;
      if (!element || open.length > 0) return;
      const fault = isUnresolved ? { message: UNRESOLVED } : undefined;
      records.push({ value: elementValue(element, true), line: recordLine, fault });
    },
    unresolved() {
      isPending = true;
    },
  });
  for await (const progress of scan) {
    yield { records, progress };
    records = [];
  }
}
