/** A page that is only a picture. Its entry in the document's `pages` is empty until it has been read. */
export interface Picture {
  /** From 1. */
  page: number;
  mediaType: string;
  readonly bytes: Uint8Array;
  /** The few characters that the page has as text, such as a scanner's stamp. They follow what is read. */
  stray?: string;
  /** What a scanner has made of the picture, and hidden in the file. It may be wrong, or of another page. */
  layer?: string;
}
