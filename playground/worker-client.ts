import { Queue } from "mnemonist";
import type { Call, Operations, Outcome } from "./protocol.js";

const GRACE_MS = 1000;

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

  /**
   * The compiler is synchronous, so the only way to stop it is to end its worker. That loses all that
   * it has cached, so a call is first given a moment to finish.
   */
  cancel(): void {
    const { running } = this;
    this.queue.clear();
    if (!running) return;
    running.settle = () => undefined;
    setTimeout(() => {
      if (this.running !== running) return;
      this.dropWorker();
      this.finish({ error: "cancelled" });
    }, GRACE_MS);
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
