/** What the shared store needs of a bucket. */
export interface Bucket {
  addressOf(key: string): string;
  /** The objects whose keys start so, short of the next slash. */
  list(prefix: string): Promise<{ objects: BucketObject[] }>;
  read(object: BucketObject): AsyncIterable<Uint8Array>;
  upload(key: string, file: string, size: number): Promise<void>;
  remove(key: string): Promise<void>;
  close(): Promise<void>;
}

interface BucketObject {
  path: string;
  size: number;
  etag: string | null;
  modified: number;
}

/** `touched` is when it was last written, in milliseconds. */
export interface RawFile {
  name: string;
  size: number;
  touched: number;
}

const HASH = /^[0-9a-f]{64}$/;

/** Raw files in a bucket. Sluice's own are the objects `PREFIX/sluice-raw/HASH`, and it looks at no others. */
export class SharedRawFiles {
  private readonly folder: string;

  constructor(
    private readonly bucket: Bucket,
    prefix: string,
  ) {
    this.folder = `${prefix && `${prefix}/`}sluice-raw/`;
  }

  addressOf(hash: string): string {
    return this.bucket.addressOf(this.folder + hash);
  }

  async keep(hash: string, path: string, size: number): Promise<void> {
    if ((await this.find(hash))?.size !== size) await this.bucket.upload(this.folder + hash, path, size);
  }

  /** Null if it is not there. */
  async read(hash: string): Promise<AsyncIterable<Uint8Array> | null> {
    const object = await this.find(hash);
    return object ? this.bucket.read(object) : null;
  }

  async list(): Promise<RawFile[]> {
    const { objects } = await this.bucket.list(this.folder);
    return objects
      .map(({ path, size, modified }) => ({ name: path.slice(this.folder.length), size, touched: modified }))
      .filter(({ name }) => HASH.test(name));
  }

  remove(hash: string): Promise<void> {
    return this.bucket.remove(this.folder + hash);
  }

  close(): Promise<void> {
    return this.bucket.close();
  }

  /** By a listing: the answer to a HEAD request has no body, so it does not tell a wrong bucket from a missing key. */
  private async find(hash: string): Promise<BucketObject | undefined> {
    const key = this.folder + hash;
    return (await this.bucket.list(key)).objects.find(({ path }) => path === key);
  }
}
