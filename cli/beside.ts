/** The libraries that few runs need are in bundles of their own, beside the command's. */
import { createRequire } from "node:module";
import { join } from "node:path";

export const [WORKBOOK_BUNDLE, PROTOCOL_BUNDLE, LAUNCHER] = [
  "workbooks.cjs",
  "protocol.cjs",
  "rulec.cjs",
];

export function requireBeside<Exports>(bundle: string): Exports {
  const path = join(__dirname, bundle);
  return createRequire(path)(path) as Exports;
}
