// A database tells an empty text from null, and a cell cannot: an empty one is null. So the empty text is a cell of one
// byte order mark, which trimming removes like a space. A text of nothing but such marks gets one more.
const MARK = 0xfeff;
const ONLY_MARKS = /^\ufeff+$/;

const isMarks = (text: string) => text.charCodeAt(0) === MARK && ONLY_MARKS.test(text);

export const exactCell = (text: string) => (text.length === 0 || isMarks(text) ? `\ufeff${text}` : text);

/** The value of a cell that is not to be trimmed. */
export function exactValue(cell: string | undefined): string | null {
  return !cell ? null : isMarks(cell) ? cell.slice(1) : cell;
}
