import { getResolvedPDFJS, registerImageDecoders } from "unpdf";

type Test = (item: unknown) => boolean;

/** What PDF.js reads a file with, and Node 20 lacks. Each is added only where it is missing. */
const ITERATOR_HELPERS = {
  *filter(this: Iterable<unknown>, test: Test) {
    for (const item of this) if (test(item)) yield item;
  },
  find(this: Iterable<unknown>, test: Test) {
    return [...this].find(test);
  },
  some(this: Iterable<unknown>, test: Test) {
    return [...this].some(test);
  },
  toArray(this: Iterable<unknown>) {
    return [...this];
  },
};

const BUFFER_HELPERS = {
  transferToFixedLength(this: ArrayBuffer, length = this.byteLength) {
    const copy = new Uint8Array(length);
    copy.set(new Uint8Array(this, 0, Math.min(length, this.byteLength)));
    return copy.buffer;
  },
};

let loaded: Promise<void> | undefined;

export function loadPdfJs(): Promise<void> {
  loaded ??= load();
  return loaded;
}

async function load(): Promise<void> {
  const prototype = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
  addMissing(prototype, ITERATOR_HELPERS);
  addMissing(ArrayBuffer.prototype, BUFFER_HELPERS);
  const hasIterator = "Iterator" in globalThis;
  addMissing(globalThis, { Iterator: { prototype } });
  try {
    await getResolvedPDFJS();
  } finally {
    // It is needed only while PDF.js loads, and other code would take it for the real one.
    if (!hasIterator) Reflect.deleteProperty(globalThis, "Iterator");
  }
  registerImageDecoders();
}

function addMissing(target: object, members: object): void {
  for (const [name, value] of Object.entries(members)) {
    if (!(name in target)) Object.defineProperty(target, name, { value, writable: true, configurable: true });
  }
}
