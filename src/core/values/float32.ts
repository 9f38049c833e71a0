/** The number with the fewest digits that is the same 32-bit float: 0.1, not 0.10000000149011612. */
export function shortestFloat32(value: number): number {
  const stored = Math.fround(value);
  // Any six digits survive in such a float, and nine tell all of them apart.
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(stored.toPrecision(digits));
    if (Math.fround(short) === stored) return short;
  }
  return Number(stored.toPrecision(9));
}
