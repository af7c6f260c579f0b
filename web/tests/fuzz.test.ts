// Damaged links. `fuzz/run link` runs this for longer.

import { isDeepStrictEqual } from "node:util";
import { deflateSync } from "node:zlib";
import { fromLink, MAX_LINK_BYTES, toLink } from "../src/project/link";
import { projectOf } from "../src/project/project";
import { expect, recorded, test, unpacked } from "./harness";

const CASES = 2000;
const SECONDS = Number(process.env.FUZZ_SECONDS ?? 0);
const PIECES = [
  "null",
  "[]",
  "{}",
  '"',
  ":",
  ",",
  "1e999",
  '"__proto__"',
  '"base64"',
  "\\ud800",
  "\\r",
  "%",
  "=",
  "#v",
];

let seed = 338;

function below(limit: number): number {
  seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
  return Math.floor((seed / 2 ** 32) * limit);
}

function damaged(text: string): string {
  const [at, from] = [below(text.length), below(text.length)];
  const pieces = [PIECES[below(PIECES.length)], text.slice(from, from + below(20)), String.fromCharCode(below(256))];
  const result = text.slice(0, at) + (pieces[below(3)] ?? "") + text.slice(at + below(2) * below(12));
  return below(3) === 0 ? damaged(result) : result;
}

test("no link ends in a character that Markdown cuts off", async () => {
  for (let number = 0; number < 300; number++) {
    const shared = { project: projectOf("a.df", `POINT ${number} ${number * number}`) };
    const link = (await toLink(shared, MAX_LINK_BYTES)) ?? "";
    expect(link).toMatch(/[a-z\d]$/i);
    expect(await fromLink(link, MAX_LINK_BYTES)).toEqual(shared);
  }
});

test("any link gives a project that can be shared again, or a message", async () => {
  test.setTimeout(test.info().timeout + SECONDS * 1000);
  const link = recorded("link-1.txt");
  const [json, end] = [JSON.stringify(unpacked(link)), Date.now() + SECONDS * 1000];
  let [count, opened] = [0, 0];
  for (; count < CASES || Date.now() < end; count++) {
    const address = below(4) === 0 ? damaged(link) : `#v1=${deflateSync(damaged(json)).toString("base64url")}`;
    const project = await fromLink(address, MAX_LINK_BYTES).catch((error: unknown) => {
      // Playwright keeps a record of every `expect`, which a long run has no room for.
      if (!String(error).startsWith("Error: This link is")) throw new Error(address, { cause: error });
    });
    if (!project) continue;
    const again = await fromLink((await toLink(project, MAX_LINK_BYTES)) ?? "", MAX_LINK_BYTES);
    if (!isDeepStrictEqual(again, project)) throw new Error(`${address} changes when it is shared again`);
    opened++;
  }
  if (SECONDS > 0) console.log(`${count} links, of which ${opened} opened`);
  expect(opened).toBeGreaterThan(count / 20);
});
