import { MISSING, type SampledColumn } from "../sample.js";

/** The sampled rows that share a value of a key column, in the order of the file. Values on one row are left out. */
export interface KeyGroup {
  id: number;
  rows: number[];
}

export function groupRows({ ids, counts }: SampledColumn): KeyGroup[] {
  const groups = counts.map((cells, id) => (cells > 1 ? { id, rows: [] as number[] } : null));
  for (const [row, id] of ids.entries()) groups[id]?.rows.push(row);
  return groups.filter((group) => group !== null);
}

/** How the rows of each group vote on another column. The arrays go by the key's value id. */
export interface Votes {
  /** The id of the commonest value. */
  leader: Int32Array;
  forLeader: Int32Array;
  /** The filled cells. */
  voters: Int32Array;
  /** Filled cells after the first of each group, since one cell always agrees with itself. */
  trials: number;
  /** Those of them that have their group's commonest value. */
  agreeing: number;
}

export function tallyVotes(key: SampledColumn, groups: KeyGroup[], { ids, values }: SampledColumn): Votes {
  const size = key.values.length;
  const votes: Votes = {
    leader: new Int32Array(size).fill(MISSING),
    forLeader: new Int32Array(size),
    voters: new Int32Array(size),
    trials: 0,
    agreeing: 0,
  };
  const tally = new Int32Array(values.length);
  for (const { id, rows } of groups) {
    let [leader, most, voters] = [MISSING, 0, 0];
    for (const row of rows) {
      const value = ids[row] ?? MISSING;
      if (value === MISSING) continue;
      const cells = (tally[value] ?? 0) + 1;
      tally[value] = cells;
      voters++;
      if (cells > most) {
        most = cells;
        leader = value;
      }
    }
    for (const row of rows) tally[Math.max(0, ids[row] ?? 0)] = 0;
    if (voters === 0) continue;
    votes.leader[id] = leader;
    votes.forLeader[id] = most;
    votes.voters[id] = voters;
    votes.trials += voters - 1;
    votes.agreeing += most - 1;
  }
  return votes;
}
