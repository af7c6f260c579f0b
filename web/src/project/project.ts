import type { Bytes, Example, Options, Settings } from "../emulator/protocol";

/** A file that cannot be edited as text is kept as bytes. */
export type Content = string | Bytes;

export interface Files {
  /** The name of the file to run. */
  readonly main: string;
  /** A name has `/` between its parts, and is relative to the main file's folder. */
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

/** A file's name without its folder. */
export function baseName(name: string): string {
  return name.slice(name.lastIndexOf("/") + 1);
}

/** A file's name without its folder and its extension. */
export function stem(name: string): string {
  return baseName(name).replace(/(?<=.)\.[^.]*$/, "");
}
