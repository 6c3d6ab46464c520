import { Queue } from "mnemonist";
import type { Call, Operations, Outcome } from "./protocol.js";

interface Waiting extends Call {
  settle(outcome: Outcome<unknown>): void;
}

/** Hands calls to the worker one at a time. A call that is cancelled never settles. */
export class WorkerClient {
  private worker: Worker | undefined;
  private running: Waiting | undefined;
  private queue = new Queue<Waiting>();

  /** Takes the place of any call of the same operation that has not yet started. */
  call<Name extends keyof Operations>(
    operation: Name,
    ...parameters: Parameters<Operations[Name]>
  ): Promise<Outcome<Awaited<ReturnType<Operations[Name]>>>> {
    return new Promise((settle) => {
      this.queue = Queue.from(
        this.queue.toArray().filter((waiting) => waiting.operation !== operation),
      );
      this.queue.enqueue({ operation, parameters, settle: settle as Waiting["settle"] });
      this.startNext();
    });
  }

  /** The compiler is synchronous, so the only way to stop it is to end its worker. */
  cancel(): void {
    this.queue.clear();
    if (this.running) this.dropWorker();
    this.running = undefined;
  }

  private startNext(): void {
    if (this.running) return;
    this.running = this.queue.dequeue();
    if (!this.running) return;
    const { operation, parameters } = this.running;
    (this.worker ??= this.spawn()).postMessage({ operation, parameters } satisfies Call);
  }

  private spawn(): Worker {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Outcome<unknown>>) => this.finish(data);
    worker.onerror = () => {
      this.dropWorker();
      this.finish({ error: "the compiler could not run; is the page still being served?" });
    };
    return worker;
  }

  private dropWorker(): void {
    if (!this.worker) return;
    this.worker.onmessage = this.worker.onerror = null;
    this.worker.terminate();
    this.worker = undefined;
  }

  private finish(outcome: Outcome<unknown>): void {
    this.running?.settle(outcome);
    this.running = undefined;
    this.startNext();
  }
}
