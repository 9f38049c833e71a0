import { ByteWriter, type ColumnSource, ParquetWriter } from "hyparquet-writer";
import { ColumnSurvey, type Encoding } from "./parquet-columns.js";
import type { Chunks, Notes, Row, Rows } from "./rows.js";
import { afterSeeingAll } from "./spool.js";

/** A row group is in memory whole. Its size is counted in characters, and a few more for each cell. */
const [GROUP_SIZE, CELL_SIZE] = [6_000_000, 24];
/** The least and greatest value of each group stay in memory to the end, so long ones go without statistics. */
const LONGEST_STATISTIC = 256;

interface OpenColumn extends Encoding {
  name: string;
  data: unknown[];
  longest: number;
}

class ParquetFile {
  private readonly bytes = new ByteWriter();
  private readonly writer: ParquetWriter;
  private readonly columns: OpenColumn[];
  private rows = 0;
  private size = 0;

  constructor(surveys: ColumnSurvey[], warnings: string[]) {
    this.columns = surveys.map((survey) => ({
      ...survey.choose(warnings),
      name: survey.column.name,
      data: [],
      longest: 0,
    }));
    const fields = this.columns.map(({ name, element }) => ({
      name,
      repetition_type: "OPTIONAL" as const,
      ...element,
    }));
    const schema = [{ name: "root", num_children: fields.length }, ...fields];
    this.writer = new ParquetWriter({ writer: this.bytes, schema });
  }

  async add(batch: Row[]): Promise<void> {
    for (const [n, column] of this.columns.entries()) {
      for (const row of batch) {
        const text = row[n] ?? null;
        column.data.push(text === null ? null : column.encode(text));
        column.longest = Math.max(column.longest, text?.length ?? 0);
        this.size += CELL_SIZE + (text?.length ?? 0);
      }
    }
    this.rows += batch.length;
    if (this.size >= GROUP_SIZE) await this.writeGroup();
  }

  async finish(): Promise<void> {
    if (this.rows > 0) await this.writeGroup();
    await this.writer.finish();
  }

  /** What was written since the last call. */
  take(): Uint8Array {
    const taken = this.bytes.getBytes().slice();
    this.bytes.index = 0;
    return taken;
  }

  private async writeGroup(): Promise<void> {
    const columnData = this.columns.map(
      ({ name, data, longest, element }): ColumnSource => ({
        name,
        data,
        statistics: longest <= LONGEST_STATISTIC,
        // The library's dictionary takes -0 for 0.
        encoding: element.type === "FLOAT" || element.type === "DOUBLE" ? "PLAIN" : undefined,
      }),
    );
    await this.writer.write({ columnData, rowGroupSize: this.rows });
    for (const column of this.columns) Object.assign(column, { data: [], longest: 0 });
    this.rows = this.size = 0;
  }
}

export async function* writeParquet({ columns, batches }: Rows, { warnings }: Notes): Chunks {
  const surveys = columns.map((column) => new ColumnSurvey(column));
  const see = (batch: Row[]) => {
    for (const [n, survey] of surveys.entries()) for (const row of batch) survey.see(row[n] ?? null);
  };
  let file: ParquetFile | undefined;
  for await (const batch of surveys.some(({ isNeeded }) => isNeeded) ? afterSeeingAll(batches, see) : batches) {
    file ??= new ParquetFile(surveys, warnings);
    await file.add(batch);
    yield file.take();
  }
  file ??= new ParquetFile(surveys, warnings);
  await file.finish();
  yield file.take();
}
