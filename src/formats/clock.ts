export const DAY_MS = 86_400_000;

export function twoDigits(count: number): string {
  return String(Math.floor(count)).padStart(2, "0");
}
