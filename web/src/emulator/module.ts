import { XzReadableStream } from "xz-decompress";
import address from "../../generated/emulator.bin?url";
import { messageOf } from "../dom";

let compiled: Promise<WebAssembly.Module> | undefined;

/** All the workers of a page share one compiled module. */
export function emulatorModule(): Promise<WebAssembly.Module> {
  compiled ??= compile().catch((error: unknown) => {
    compiled = undefined;
    const hint = "check the connection and reload the page; the browser must be from 2023 or later";
    throw new Error(`error: the emulator could not be loaded: ${messageOf(error)}\n  help: ${hint}`);
  });
  return compiled;
}

async function compile(): Promise<WebAssembly.Module> {
  const response = await fetch(address);
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
  const bytes = new XzReadableStream(response.body);
  return WebAssembly.compileStreaming(new Response(bytes, { headers: { "Content-Type": "application/wasm" } }));
}
