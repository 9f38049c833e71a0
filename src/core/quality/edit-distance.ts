import { isDigit } from "../values/decimal.js";

/** Characters changed, added, dropped or swapped with a neighbour. Anything over `most` is given as `most + 1`. */
export function editDistance(first: string, second: string, most: number): number {
  const over = most + 1;
  if (Math.abs(first.length - second.length) > most) return over;
  const [a, b] = differingParts(first, second);
  // One edit leaves parts of at most two characters.
  if (most === 1 && Math.max(a.length, b.length) > 2) return over;
  let before: number[] = [];
  let above: number[] = [];
  let row: number[] = [];
  for (let j = 0; j <= Math.min(b.length, most); j++) above.push(j);
  for (let i = 1; i <= a.length; i++) {
    // Cells further than `most` from the diagonal cannot matter.
    const from = Math.max(1, i - most);
    row[from - 1] = from === 1 ? i : over;
    let least = row[from - 1] ?? over;
    for (let j = from; j <= Math.min(b.length, i + most); j++) {
      const changed = (above[j - 1] ?? over) + (a[i - 1] === b[j - 1] ? 0 : 1);
      let cost = Math.min(changed, (above[j] ?? over) + 1, (row[j - 1] ?? over) + 1);
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        cost = Math.min(cost, (before[j - 2] ?? over) + 1);
      row[j] = cost;
      least = Math.min(least, cost);
    }
    if (least > most) return over;
    [before, above, row] = [above, row, before];
  }
  return Math.min(above[b.length] ?? over, over);
}

/** Whether the texts have the same digits in the same order, whatever else they have. */
export function haveSameDigits(a: string, b: string): boolean {
  for (let i = 0, j = 0; ; i++, j++) {
    while (i < a.length && !isDigit(a.charCodeAt(i))) i++;
    while (j < b.length && !isDigit(b.charCodeAt(j))) j++;
    if (i === a.length || j === b.length) return i === a.length && j === b.length;
    if (a[i] !== b[j]) return false;
  }
}

/** What is left of each text without the start and the end that both share. */
export function differingParts(a: string, b: string): [string, string] {
  const shorter = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < shorter && a[start] === b[start]) start++;
  while (start + end < shorter && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  return [a.slice(start, a.length - end), b.slice(start, b.length - end)];
}
