import { crc32, deflateRawSync } from "node:zlib";

/** A file in a zip. The optional fields let a test state what no honest program would. */
export interface Zipped {
  name: string;
  content?: string | Buffer;
  size?: number;
  checksum?: number;
  flags?: number;
  mode?: number;
}

/** Little-endian numbers, each given as its width in bytes and its value. */
function numbers(...fields: [number, number][]): Buffer {
  const parts = fields.map(([width, value]) => {
    const bytes = Buffer.alloc(width);
    bytes.writeUIntLE(value, 0, width);
    return bytes;
  });
  return Buffer.concat(parts);
}

export function zipOf(files: Zipped[]): Buffer {
  const [contents, directory]: [Buffer[], Buffer[]] = [[], []];
  let offset = 0;
  for (const { name, content = "", flags = 0, mode = 0o100644, ...claimed } of files) {
    const [path, data] = [Buffer.from(name), deflateRawSync(content)];
    const { size = Buffer.byteLength(content), checksum = crc32(content) } = claimed;
    const header = Buffer.concat([
      numbers([2, 20], [2, flags], [2, 8], [4, 0]),
      numbers([4, checksum], [4, data.length], [4, size], [2, path.length], [2, 0]),
    ]);
    const local = Buffer.concat([numbers([4, 0x04034b50]), header, path, data]);
    const place = numbers([6, 0], [2, 0], [2, mode], [4, offset]);
    directory.push(Buffer.concat([numbers([4, 0x02014b50], [2, 0x314]), header, place, path]));
    contents.push(local);
    offset += local.length;
  }
  const listing = Buffer.concat(directory);
  const count = numbers([2, files.length], [2, files.length]);
  const end = numbers([4, listing.length], [4, offset], [2, 0]);
  return Buffer.concat([...contents, listing, numbers([4, 0x06054b50], [4, 0]), count, end]);
}
