/** Bytes on the local disk, which stay as they are while they are read. */
export interface Input {
  path: string;
  /** What the user calls it, for messages. Never used to tell the format. */
  name: string;
}
