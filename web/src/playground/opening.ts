// Decides where the files that the user brings belong. No file is renamed or replaced without asking.

import { baseName, type Content, folderOf, type Project, projectOf, withFiles, withOption } from "../project/project";
import type { Read } from "./choosing";
import { askToChoose } from "./page";
import type { Texts } from "./texts";

const DATA = /\.(csv|tsv|xlsx|ods|events)$/i;
/** A machine's ROM is loaded beside a dump of its RAM. */
const ROM = /(\b|_)rom(\b|\d|_)/i;
const DRAWINGS = /\.(svgz?|obj|wav|flac|mp3|ogg|ild|tek|hpgl?|hgl|plt)$/i;

/** Whether the file is one to run, whichever tab is on show. */
export function isRunnable(name: string): boolean {
  return /\.df$/i.test(name) || DRAWINGS.test(name);
}

/** Whether the files belong to the project on show, and are not a new one. */
export function areAdditions(files: Read, missing: string[]): boolean {
  return files.every(([name]) => DATA.test(name) || namesakes(name, missing).length > 0);
}

/** An event file is played, as with `--input`. */
export function withAdditions(project: Project, files: Read): Project {
  const events = files.find(([name]) => /\.events$/i.test(name));
  return withOption(withFiles(project, files), "input", events?.[0] ?? project.options.input);
}

/** The main file is a display file if there is one, and one that no other file names. */
export function newProject(files: Read, texts: Texts): Project {
  const quoted = (content: Content) => texts.known(content)?.matchAll(/"([^"\n]{1,300})"/g) ?? [];
  const programs = files.filter(([name]) => !DATA.test(name) && !DRAWINGS.test(name));
  const named = new Set(programs.flatMap(([, text]) => [...quoted(text)].map(([, name = ""]) => plainName(name))));
  const isPart = (name: string) => DATA.test(name) || ROM.test(name);
  const kind = (name: string) => (/\.df$/i.test(name) ? 0 : DRAWINGS.test(name) ? 1 : isPart(name) ? 3 : 2);
  const ranked = files.map((file) => {
    const [name] = file;
    return { file, rank: (named.has(plainName(name)) ? 1000 : 0) + kind(name) * 100 + name.split("/").length };
  });
  const [main, content] = ranked.reduce((best, each) => (each.rank < best.rank ? each : best)).file;
  let top = folderOf(main);
  while (files.some(([name]) => !name.startsWith(top))) top = folderOf(top.slice(0, -1));
  const inTop = files.map(([name, each]): Read[number] => [name.slice(top.length), each]);
  return withAdditions(projectOf(main.slice(top.length), content), inTop);
}

/** The files under the names that they get in the project. It leaves out those that the user decides against. */
export async function placed(files: Read, project: Project, missing: string[]): Promise<Read> {
  const result = new Map<string, Content>();
  for (const [name, content] of files) {
    const isFree = (each: string) => !result.has(each);
    const present = namesakes(name, [...project.files.keys()]).filter(isFree);
    const wanted = namesakes(name, missing).filter(isFree);
    let spare = name;
    for (let number = 2; project.files.has(spare) || result.has(spare); number++) {
      spare = name.replace(/(\.[^./]*)?$/, `-${number}$1`);
    }
    const isClear = wanted.includes(name) || (present.length === 0 && wanted.length <= 1);
    const place = isClear
      ? wanted.includes(name)
        ? name
        : (wanted[0] ?? spare)
      : await askToChoose(`Where does ${name} belong in this program?`, [
          ...wanted.map((each): [string, string] => [`Use it as ${each}, which is missing`, each]),
          ...present.map((each): [string, string] => [`Replace ${each}`, each]),
          [`Add it as ${spare}`, spare],
        ]);
    if (place !== undefined) result.set(place, content);
  }
  return [...result];
}

/** Those of `names` that may mean the same file. A chosen file comes without its folder. */
export function namesakes(name: string, names: string[]): string[] {
  return names.filter((each) => plainName(each) === plainName(name));
}

/** A program that was written on Windows may have a name in other letter case. */
function plainName(name: string): string {
  return baseName(name.replaceAll("\\", "/")).normalize().toLowerCase();
}
