import type { Content, Files } from "../project/project";
import { emulatorModule } from "./module";
import type { Answers, Methods, Progress, QuestionOf, Reply, Request } from "./protocol";
// A page on `file://` cannot start a worker from a file.
import EmulatorWorker from "./worker?worker&inline";

/** The request was dropped on purpose, so there is nothing to tell the user. */
export class Cancelled extends Error {}

interface Waiting {
  resolve(result: unknown): void;
  reject(error: Error): void;
  progress?: Progress;
}

/** One worker, with its requests in order. It starts when it is first needed, and again after a stop or a crash. */
export class Emulator {
  private worker: Promise<Worker> | undefined;
  private waiting: Waiting[] = [];
  private sentFiles: ReadonlyMap<string, Content> = new Map();

  /** An error's message is a report to show. */
  call<Name extends keyof Methods>(
    method: Name,
    parameters: Parameters<Methods[Name]>,
    { transfer = [], progress }: { transfer?: Transferable[]; progress?: Progress } = {},
  ): Promise<ReturnType<Methods[Name]>> {
    const worker = (this.worker ??= this.start());
    return new Promise((resolve, reject) => {
      this.waiting.push({ resolve, reject, progress });
      worker.then((worker) => worker.postMessage({ method, parameters } satisfies Request, transfer), ignore);
    });
  }

  async ask<Type extends keyof Answers>(type: Type, question: QuestionOf<Type>): Promise<Answers[Type]> {
    return (await this.call("ask", [{ type, ...question }])) as Answers[Type];
  }

  /** Later requests see these files. A failure shows in the next request. */
  setFiles({ main, files }: Files): void {
    const changes = [...files].map(([name, content]): [string, Content | null] => [
      name,
      this.sentFiles.get(name) === content ? null : content,
    ]);
    this.call("setFiles", [main, changes]).catch(ignore);
    this.sentFiles = files;
  }

  get isRunning(): boolean {
    return this.worker !== undefined;
  }

  get isBusy(): boolean {
    return this.waiting.length > 0;
  }

  stop(reason: Error = new Cancelled()): void {
    this.worker?.then((worker) => worker.terminate(), ignore);
    this.worker = undefined;
    this.sentFiles = new Map();
    for (const waiting of this.waiting.splice(0)) waiting.reject(reason);
  }

  private start(): Promise<Worker> {
    const started = emulatorModule().then((module) => {
      const worker = new EmulatorWorker();
      const receive = (reply: Reply) => {
        if (this.worker === started) this.receive(reply);
      };
      worker.addEventListener("message", (event: MessageEvent<Reply>) => receive(event.data));
      worker.addEventListener("error", () => receive({ crash: "the page does not allow a worker to start" }));
      worker.postMessage({ method: "start", parameters: [module] } satisfies Request);
      return worker;
    });
    this.waiting.push({ resolve: ignore, reject: ignore });
    started.catch((error: unknown) => {
      if (this.worker === started) this.stop(error as Error);
    });
    return started;
  }

  private receive(reply: Reply): void {
    if ("crash" in reply) {
      const hint = "the browser may be short of memory; make the program smaller, or run it with the randscan command";
      this.stop(new Error(`error: the emulator has stopped (${reply.crash})\n  help: ${hint}`));
    } else if ("progress" in reply) {
      this.waiting[0]?.progress?.(...reply.progress);
    } else if ("report" in reply) {
      this.waiting.shift()?.reject(new Error(reply.report));
    } else {
      this.waiting.shift()?.resolve(reply.result);
    }
  }
}

export function ignore(): void {
  // The caller says why this is safe.
}
