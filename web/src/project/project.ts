import type { Bytes, Example, Options, Settings } from "../emulator/protocol";

/** A string stands for its UTF-8, and has only `\n` line ends. Any other file is kept as its bytes. */
export type Content = string | Bytes;

export interface Files {
  /** The name of the file to run. */
  readonly main: string;
  /** A name has `/` between its parts, and is relative to the project's top folder. */
  readonly files: ReadonlyMap<string, Content>;
}

/** All that is needed to show a picture again. */
export interface Project extends Files {
  readonly options: Options;
  readonly settings: Settings;
}

export function projectOf(main: string, content: Content, others: Iterable<[string, Content]> = []): Project {
  return { main, files: new Map([[main, content], ...others]), options: {}, settings: {} };
}

export function exampleProject({ name, text, data }: Example): Project {
  return projectOf(`${name}.df`, text, Object.entries(data));
}

export function withFiles(project: Project, files: Iterable<[string, Content]>): Project {
  return { ...project, files: new Map([...project.files, ...files]) };
}

export function renamed(project: Project, old: string, name: string): Project {
  const { main, files, options } = project;
  return {
    ...project,
    main: main === old ? name : main,
    files: new Map([...files].map(([each, content]) => [each === old ? name : each, content])),
    options: options.input === old ? { ...options, input: name } : options,
  };
}

/** `undefined` takes an option away. */
export function withOption(project: Project, name: string, value: string | undefined): Project {
  const others = Object.fromEntries(Object.entries(project.options).filter(([each]) => each !== name));
  return { ...project, options: value === undefined ? others : { ...others, [name]: value } };
}

/** Whether both are the same program with the same options. Their settings may differ. */
export function isSameRun(first: Project, second: Project): boolean {
  return first.main === second.main && first.files === second.files && first.options === second.options;
}

/** With its last `/`. It is empty at the top. */
export function folderOf(name: string): string {
  return name.slice(0, name.lastIndexOf("/") + 1);
}

/** A file's name without its folder. */
export function baseName(name: string): string {
  return name.slice(name.lastIndexOf("/") + 1);
}

/** A file's name without its folder and its extension. */
export function stem(name: string): string {
  return baseName(name).replace(/(?<=.)\.[^.]*$/, "");
}
