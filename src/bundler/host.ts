/** The little that is used of Rollup and Vite, so that neither need be installed. */

export interface Log {
  readonly message: string;
  readonly id: string;
  readonly loc?: { readonly file: string; readonly line: number; readonly column: number };
  readonly frame?: string;
}

/** What a hook gets as `this`. */
export interface Context {
  readonly meta: { readonly watchMode: boolean };
  readonly environment?: {
    readonly mode: string;
    readonly moduleGraph?: { getModuleById(id: string): { isSelfAccepting?: boolean } | undefined };
  };
  addWatchFile(path: string): void;
  warn(log: Log): void;
  error(log: Log): never;
}

export interface DevWatcher {
  add(paths: string[]): unknown;
  on(event: "all", listener: (event: string, path: string) => void): unknown;
  emit(event: "change", path: string): unknown;
}

export function isServing({ environment }: Context): boolean {
  return environment?.mode === "dev";
}

/** The dev server passes no change on from a module that has never compiled, unless it knows this. */
export function markAsReloading({ environment }: Context, id: string): void {
  const module = environment?.moduleGraph?.getModuleById(id);
  if (module) module.isSelfAccepting = false;
}
