import { createRequire } from "node:module";

interface BuiltIns {
  tty: typeof import("node:tty");
  v8: typeof import("node:v8");
}

/** Loading one of these modules takes milliseconds, which a run that has no use for it is spared. */
export function builtIn<Name extends keyof BuiltIns>(name: Name): BuiltIns[Name] {
  return createRequire(process.execPath)(`node:${name}`) as BuiltIns[Name];
}
