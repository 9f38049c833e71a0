export interface Edge<Left, Right> {
  left: Left;
  right: Right;
  /** What taking it is worth. One that is worth nothing is never taken. */
  gain: number;
}

/** Of one column. More would never be chosen, and would slow the search. */
export const MOST_CANDIDATES = 12;

const TINY = 1e-9;

/** The edges of greatest total gain that share no end. Any end may stay free. */
export function assign<Left, Right, Each extends Edge<Left, Right>>(edges: Each[]): Each[] {
  const byLeft = new Map<Left, Each[]>();
  for (const edge of edges) if (edge.gain > 0) byLeft.set(edge.left, [...(byLeft.get(edge.left) ?? []), edge]);
  const holders = new Map<Right, Each>();

  // Each newcomer takes the chain of displacements that adds most, which keeps the whole at its best.
  for (const newcomer of byLeft.keys()) {
    type Chain = { gain: number; edge: Each; before: Chain | null };
    const chains = new Map<Right, Chain>();
    const queue: [Left, number, Chain | null][] = [[newcomer, 0, null]];
    let best: { gain: number; chain: Chain | null } = { gain: 0, chain: null };
    for (const [left, gained, before] of queue) {
      // A better chain to the same place is further on in the queue.
      if (before && chains.get(before.edge.right) !== before) continue;
      for (const edge of byLeft.get(left) ?? []) {
        const holder = holders.get(edge.right);
        const gain = gained + edge.gain - (holder?.gain ?? 0);
        if (holder === edge || gain <= (chains.get(edge.right)?.gain ?? -Infinity) + TINY) continue;
        const chain = { gain, edge, before };
        chains.set(edge.right, chain);
        if (gain > best.gain + TINY) best = { gain, chain };
        if (holder) queue.push([holder.left, gain, chain]);
      }
    }
    for (let link = best.chain; link; link = link.before) holders.set(link.edge.right, link.edge);
  }
  return [...holders.values()];
}
