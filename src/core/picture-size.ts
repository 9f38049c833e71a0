export interface PictureSize {
  width: number;
  height: number;
  /** Only of a JPEG: 1 for grey, 3 for colour, 4 for print colours. */
  channels?: number;
}

/** The pixels that a PNG, JPEG, GIF, BMP or WebP file announces. Undefined for other bytes, and a header cut short. */
export function pictureSize(bytes: Uint8Array): PictureSize | undefined {
  try {
    return readSize(new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function readSize(view: DataView): PictureSize | undefined {
  switch (view.getUint16(0)) {
    case 0x8950:
      return { width: view.getUint32(16), height: view.getUint32(20) };
    case 0x4749:
      return { width: view.getUint16(6, true), height: view.getUint16(8, true) };
    case 0x424d:
      return { width: view.getInt32(18, true), height: Math.abs(view.getInt32(22, true)) };
    case 0xffd8:
      return jpegSize(view);
    case 0x5249:
      return webpSize(view);
    default:
      return undefined;
  }
}

function jpegSize(view: DataView): PictureSize | undefined {
  let at = 2;
  while (view.getUint8(at) === 0xff) {
    const marker = view.getUint8(at + 1);
    const isFrame = marker >= 0xc0 && marker <= 0xcf && ![0xc4, 0xc8, 0xcc].includes(marker);
    if (isFrame)
      return { width: view.getUint16(at + 7), height: view.getUint16(at + 5), channels: view.getUint8(at + 9) };
    at += marker === 0xff ? 1 : 2 + view.getUint16(at + 2);
  }
  return undefined;
}

function webpSize(view: DataView): PictureSize {
  const kind = String.fromCharCode(view.getUint8(15));
  if (kind === "X")
    return { width: (view.getUint32(23, true) >>> 8) + 1, height: (view.getUint32(26, true) >>> 8) + 1 };
  if (kind !== "L") return { width: view.getUint16(26, true) & 0x3fff, height: view.getUint16(28, true) & 0x3fff };
  const bits = view.getUint32(21, true);
  return { width: (bits & 0x3fff) + 1, height: ((bits >>> 14) & 0x3fff) + 1 };
}
