/** The server's end of the thread that compiles. Requests take turns, and nothing here ever waits. */
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { LAUNCHER } from "../beside.js";
import type { Reply, Request } from "./compiler-thread.js";

interface Job {
  readonly request: Request;
  readonly settle: (reply: Reply) => void;
}

export class Compiler {
  private readonly isCalledOff = new Int32Array(new SharedArrayBuffer(4));
  private worker = this.started();
  /** The first is under way. */
  private readonly jobs: Job[] = [];

  ask(request: Request): Promise<Reply> {
    return new Promise((settle) => {
      if (this.jobs.push({ request, settle }) === 1) this.begin();
    });
  }

  /** Every request so far gets an empty reply, unless it is finished first. */
  callOff(): void {
    Atomics.store(this.isCalledOff, 0, 1);
    for (const waiting of this.jobs.splice(1)) waiting.settle({});
  }

  private begin(): void {
    Atomics.store(this.isCalledOff, 0, 0);
    this.worker.postMessage(this.jobs[0].request);
  }

  private finish(reply: Reply): void {
    this.jobs.shift()?.settle(reply);
    if (this.jobs.length > 0) this.begin();
  }

  private started(): Worker {
    const worker = new Worker(join(__dirname, LAUNCHER), {
      argv: ["lsp"],
      workerData: this.isCalledOff,
    });
    worker.on("message", (reply: Reply) => this.finish(reply));
    worker.on("error", (error) => {
      // One that fails while idle would fail again at once.
      if (this.jobs.length === 0) throw error;
      this.worker = this.started();
      const message = `the project could not be checked: ${error.message}`;
      this.finish({
        problems: [{ severity: "error", message, hint: undefined, place: undefined }],
      });
    });
    return worker;
  }
}
