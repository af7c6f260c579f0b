import type { Bytes } from "../emulator/protocol";

/** The whole stream, or `undefined` as soon as it passes `maxBytes`. */
export async function readAtMost(stream: ReadableStream<Bytes>, maxBytes: number): Promise<Bytes | undefined> {
  const [reader, chunks] = [stream.getReader(), [] as Bytes[]];
  let length = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    length += next.value.length;
    if (length > maxBytes) {
      await reader.cancel();
      return undefined;
    }
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

export function mebibytes(bytes: number): string {
  return `${bytes / 2 ** 20} MiB`;
}
