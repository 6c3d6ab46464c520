/**
 * Makes a bundler compile a grammar again when a file that it asked for changes. `addWatchFile` does
 * that only for a file that exists, and in Vite's dev server only if the grammar compiled. A change to
 * any other file is passed on as a change to the grammar.
 */
import { existsSync, utimes } from "node:fs";
import { resolve } from "node:path";
import { type Context, type DevWatcher, isServing } from "./host.js";

const POLL_MS = 100;

export class Follower {
  /** By grammar, the files that a failed compile in the dev server has read. */
  private readonly readInVain = new Map<string, string[]>();
  /** Polled, since the folder may be missing too, or may hold the build's own output. */
  private readonly missing = new Map<string, { files: string[]; isServed: boolean }>();
  private devWatcher: DevWatcher | undefined;
  private timer: NodeJS.Timeout | undefined;

  serve(watcher: DevWatcher): void {
    this.devWatcher = watcher;
    // What is emitted here does not come back under "all", so grammars may read each other.
    watcher.on("all", (_, path) => {
      for (const [grammar, files] of this.readInVain)
        if (files.includes(path)) watcher.emit("change", grammar);
    });
  }

  follow(context: Context, grammar: string, asked: Iterable<string>, hasFailed: boolean): void {
    const others = [...asked].filter((file) => file !== resolve(grammar));
    const found = others.filter(existsSync);
    const isServed = isServing(context);
    const isOursToFollow = isServed && hasFailed;
    this.readInVain.set(grammar, isOursToFollow ? found : []);
    if (isOursToFollow) this.devWatcher?.add(found);
    else for (const file of isServed ? found : [grammar, ...found]) context.addWatchFile(file);
    // Vitest watches without saying so.
    if (!isServed && !context.meta.watchMode) return;
    this.missing.set(grammar, { files: others.filter((file) => !found.includes(file)), isServed });
    this.timer ??= setInterval(() => this.poll(), POLL_MS).unref();
  }

  stop(): void {
    clearInterval(this.timer);
    this.timer = undefined;
  }

  private poll(): void {
    for (const [grammar, { files, isServed }] of this.missing) {
      if (!files.some(existsSync)) continue;
      this.missing.delete(grammar);
      if (isServed) this.devWatcher?.emit("change", grammar);
      // A plugin has no other way to start a build.
      else utimes(grammar, new Date(), new Date(), () => undefined);
    }
  }
}
