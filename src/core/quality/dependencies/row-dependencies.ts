import { list, quote } from "../../../spec/words.js";
import { fold } from "../../values/words.js";
import type { Finding } from "../finding.js";
import { MISSING, type SampledColumn } from "../sample.js";
import type { Dependency } from "./find-dependencies.js";

/** A row's trimmed cells, and the ids that the sample has for them. */
export interface CodedRow {
  cells: string[];
  ids: Int32Array;
}

/** What the other cells of a row say of each one. */
export class RowDependencies {
  private readonly byColumn: Dependency[][];
  private readonly byKey: Dependency[][];

  constructor(
    private readonly columns: SampledColumn[],
    dependencies: Dependency[],
  ) {
    this.byColumn = columns.map((_, place) => dependencies.filter(({ column }) => column === place));
    this.byKey = columns.map((_, place) => dependencies.filter(({ key }) => key === place));
  }

  /** A cell is blamed when more keys speak against it than for it. */
  check(place: number, row: CodedRow): Finding | null {
    if (this.byColumn[place]?.length === 0 && this.byKey[place]?.length === 0) return null;
    const { against, backing } = this.verdicts(this.byColumn[place], row);
    if (against.length === 0) return backing === 0 ? this.checkKey(place, row) : null;
    const accusers = against.filter(({ key, isReported }) => isReported || !this.isAtOdds(key, row));
    const [first] = accusers;
    if (first && accusers.length > backing) return this.disagreement(first, row);
    return backing === 0 ? this.checkKey(place, row) : null;
  }

  /** For a blank: the value that the rows with the same key have. */
  fill(place: number, row: CodedRow): Finding | null {
    const dependency = this.byColumn[place]?.find(({ key, votes, expectsValue, isReported }) => {
      const lead = votes.forLeader[row.ids[key] ?? MISSING] ?? 0;
      return expectsValue && lead >= (isReported ? 1 : 2);
    });
    if (!dependency) return null;
    const { suggestion, rows, against } = this.evidence(dependency, row);
    return { kind: "blank", reason: `There is no value, but ${rows}.`, suggestion, against };
  }

  isReported(place: number): boolean {
    return this.byColumn[place]?.[0]?.isReported ?? false;
  }

  /** Whether the rest of the row shows that the cell cannot mean `value`: a look-alike name with its own id. */
  rulesOut(place: number, value: string, row: CodedRow): boolean {
    if (fold(value) === fold(row.cells[place] ?? "")) return false;
    const own = this.verdicts(this.byColumn[place], row);
    if (own.backing > own.against.length) return true;
    const ids = row.ids.with(place, this.columns[place]?.idOf(value) ?? MISSING);
    const { against, backing } = this.verdicts(this.byKey[place], { cells: row.cells, ids });
    return against.length > backing;
  }

  private verdicts(dependencies: Dependency[] = [], { cells, ids }: CodedRow) {
    const against: Dependency[] = [];
    let backing = 0;
    for (const dependency of dependencies) {
      const { key, column, votes } = dependency;
      const keyId = ids[key] ?? MISSING;
      const id = ids[column] ?? MISSING;
      if (id === MISSING || keyId < 0 || (votes.voters[keyId] ?? 0) < 2) continue;
      if (id === votes.leader[keyId] && (votes.forLeader[keyId] ?? 0) > 1) backing++;
      else if (dependency.accuses(keyId, id, cells[column] ?? "")) against.push(dependency);
    }
    return { against, backing };
  }

  /** A key that disagrees with most of what it settles is likelier wrong than all of those. */
  private isAtOdds(key: number, row: CodedRow): boolean {
    const { against, backing } = this.verdicts(this.byKey[key], row);
    return against.length >= 2 && against.length > backing && !against[0]?.isReported;
  }

  private checkKey(key: number, row: CodedRow): Finding | null {
    if (!this.isAtOdds(key, row)) return null;
    const others = this.verdicts(this.byKey[key], row).against.map(({ column }) => this.cell(column, row));
    const named = others.map(({ column, value }) => `${column} ${quote(value)}`);
    const reason = `Other rows with ${quote(row.cells[key] ?? "")} do not have this row's ${list(named, "or", 4)}.`;
    return { kind: "dependency", reason, suggestion: null, against: others[0] };
  }

  private disagreement(dependency: Dependency, row: CodedRow): Finding {
    const { suggestion, rows, against } = this.evidence(dependency, row);
    const reason = `It is ${quote(row.cells[dependency.column] ?? "")} here, but ${rows}.`;
    return { kind: "dependency", reason, suggestion, against };
  }

  private evidence({ key, column, votes }: Dependency, row: CodedRow) {
    const keyId = row.ids[key] ?? MISSING;
    const [lead = 0, voters = 0] = [votes.forLeader[keyId], votes.voters[keyId]];
    const against = this.cell(key, row);
    const group = `with ${against.column} ${quote(against.value)}`;
    if (lead === 1 && voters > 1) return { suggestion: null, rows: `no two rows ${group} agree`, against };
    const usual = this.columns[column]?.values[votes.leader[keyId] ?? MISSING] ?? "";
    const rows = voters === 1 ? `another row ${group} has` : `${lead} of ${voters} rows ${group} have`;
    // The commonest value without a majority would be a guess.
    return { suggestion: lead * 2 > voters ? usual : null, rows: `${rows} ${quote(usual)}`, against };
  }

  private cell(place: number, { cells }: CodedRow) {
    return { column: this.columns[place]?.name ?? "", value: cells[place] ?? "" };
  }
}
