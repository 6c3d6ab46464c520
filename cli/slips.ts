/** With no command named, any argument is a word to look up, so a slip would end in success. */
import { similarName } from "../src/notations/shared/similar.js";
import { type Arguments, UsageError } from "./arguments.js";
import { COMMANDS, STAND_INS } from "./options.js";
import type { Reporter } from "./reporter.js";
import { isFileName } from "./source.js";

const NAMES = [...Object.keys(COMMANDS), ...STAND_INS];
const REMEDY = "to look such a word up, use rulec apply";

/** A near-command before a file is refused. Either alone may be meant, and is only warned of. */
export function checkForSlips({ operands, texts, file }: Arguments, reporter: Reporter): void {
  const [first, ...others] = texts;
  if (first === undefined || (isFileName(first) && file === undefined)) return;
  const meant = NAMES.includes(first) ? first : similarName(first, NAMES);
  const fileName = (file === undefined ? others : texts).find(isFileName);
  const slip =
    meant === first
      ? `the command ${first} must come first`
      : `${first} is no command; did you mean ${meant}?`;
  if (meant && fileName) throw new UsageError(slip);
  if (meant && !operands[0].isFile) reporter.warn({ message: slip, hint: REMEDY });
  else if (fileName)
    reporter.warn({
      message: `${fileName} is looked up as a word, though it is a file`,
      hint: `check its cases with rulec test, or look up its lines with rulec apply SOURCE < ${fileName}`,
    });
}
