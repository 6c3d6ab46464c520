import { requireBeside, WORKBOOK_BUNDLE } from "../beside.js";
import type * as Libraries from "../../src/tools/workbooks/libraries.js";

export function workbookLibraries(): typeof Libraries {
  return requireBeside(WORKBOOK_BUNDLE);
}
