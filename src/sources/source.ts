/** Where a pipeline's input comes from, other than the local disk. */
export interface Source {
  /** What a run is to read, in the order of loading. Listing downloads nothing. */
  offers(window: Window): Promise<Offer[]>;
  /** Tries its access without loading anything, and says what it found: "12 files", "the table has 5 columns". */
  check(): Promise<string>;
  /** Ends its connections. It may be called twice. */
  close(): Promise<void>;
}

export interface Surroundings {
  /** The pipeline file's, for relative paths such as a key file's. */
  folder: string;
  env: Record<string, string | undefined>;
  signal?: AbortSignal | undefined;
}

/** One file, or all that a source of records has for this run, spelled as a file. It holds no secret. */
export interface Offer {
  name: string;
  /** For a file: where it is, such as `s3://bucket/key`. It is to a remote file what a path is to a local one. */
  address: string | null;
  /** For a file: equal to an earlier one only if the content is. Null when the source cannot say, which it may find out while it is read. */
  version: string | null;
  /** Read once. It throws unless all of it came. Where there is no record to give, it gives no byte. */
  bytes(): AsyncIterable<Uint8Array | string>;
  /** Once the bytes are read: where the next run starts if they land. Null leaves the watermark as it is. */
  watermark?(): Watermark | null;
  /** Once the bytes are read: for the report. */
  warnings?(): string[];
}

/** The part of a source with a cursor that a run reads. Sources of files ignore it. */
export interface Window {
  watermark: Watermark | null;
  /** A backfill: from this cursor value, and up to but not including that. It gives no watermark. */
  from?: string | undefined;
  to?: string | undefined;
  /** Only so many records are wanted, to show them. It gives no watermark. */
  sample?: number;
}

/** How far a source has been loaded. It is stored as JSON. */
export interface Watermark {
  /** The highest cursor value, exactly as the source spelled it. */
  value: string;
  /** Where the next run starts, or else at the value. `seen` knows nothing below it, so a longer look back cannot lower it. */
  since?: string;
  /** Hashes of the records that the next run will meet again: those at that value, or within the look back. */
  seen: string[];
}
