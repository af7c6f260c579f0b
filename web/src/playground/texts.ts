import type { Emulator } from "../emulator/client";
import type { Bytes } from "../emulator/protocol";
import type { Content } from "../project/project";

const CARRIAGE_RETURN = 13;

/** The text that the editor shows for a file. The file keeps its own bytes until that text is changed. */
export class Texts {
  private readonly decoded = new WeakMap<Bytes, string | null>();

  constructor(private readonly emulator: Emulator) {}

  /** `null` if the file cannot be edited, and `undefined` until it has been read. */
  known(content: Content): string | null | undefined {
    return typeof content === "string" ? content : this.decoded.get(content);
  }

  async read(name: string, content: Content): Promise<string | null> {
    if (typeof content === "string") return content;
    const text = this.decoded.get(content) ?? (await this.emulator.call("editableText", [name, content])) ?? null;
    this.decoded.set(content, text);
    return text;
  }

  /** Text, if that gives the same bytes again. A link holds text in less space. */
  async contentOf(name: string, bytes: Bytes): Promise<Content> {
    const text = await this.read(name, bytes);
    const encoded = new TextEncoder().encode(text ?? "");
    const isSame = encoded.length === bytes.length && encoded.every((byte, index) => byte === bytes[index]);
    return text !== null && isSame ? text : bytes;
  }

  /** `original` with another text. It keeps its CR LF line ends, which move the pen in a plotter's label. */
  edited(original: Content, text: string): Content {
    if (this.known(original) === text) return original;
    if (typeof original === "string" || !original.includes(CARRIAGE_RETURN)) return text;
    const bytes = new TextEncoder().encode(text.replaceAll("\n", "\r\n"));
    this.decoded.set(bytes, text);
    return bytes;
  }
}
