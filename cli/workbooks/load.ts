import { createRequire } from "node:module";
import { join } from "node:path";
import type * as Libraries from "../../src/tools/workbooks/libraries.js";

export const WORKBOOK_BUNDLE = "workbooks.cjs";

export function workbookLibraries(): typeof Libraries {
  const path = join(__dirname, WORKBOOK_BUNDLE);
  return createRequire(path)(path) as typeof Libraries;
}
