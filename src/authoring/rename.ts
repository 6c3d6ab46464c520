/** Renaming, which is refused wherever it would change what the grammar means. */
import { RulecError } from "../base/errors.js";
import { TWOLC_KEYWORD } from "../notations/twolc/index.js";
import { nameOf } from "./mark-xfst.js";
import { LEXICONS } from "./marks.js";
import type { Located, ProjectIndex } from "./project-index.js";

const IN_EXPRESSIONS = /^(?!0$)(?:%.|[^\s!"#$%&()*+,\-./:;<=>?@[\\\]^_`{|}~])+$/u;
const OF_LEXICONS = /^(?!#$)(?:%.|[^\s!%;:"<])+$/u;

export function checkRenamable(index: ProjectIndex, located: Located): void {
  const [{ mark } = { mark: undefined }] = index.definitionsOf(located);
  if (!mark || mark.kind === "tag" || mark.kind === "rule")
    throw new RulecError(
      "invalid",
      "only a definition, a set, a parameter or a LEXICON can be renamed",
    );
  if (mark.space === LEXICONS && mark.name === "Root")
    throw new RulecError("invalid", "words start in the LEXICON that is named Root");
}

/** The marks that are to become `spelled`. */
export function renamed(index: ProjectIndex, located: Located, spelled: string): Located[] {
  checkRenamable(index, located);
  const { file, mark } = located;
  const isTwolc = file.notation === "twolc";
  const pattern = mark.space === LEXICONS ? OF_LEXICONS : IN_EXPRESSIONS;
  // In a script, an underscore between two parts of a defined name is no operator.
  const checked = file.notation === "xfst" ? spelled.replace(/(?<=[^_])_+(?=[^_])/g, "") : spelled;
  if (!pattern.test(checked) || (isTwolc && TWOLC_KEYWORD.test(spelled)))
    throw new RulecError("invalid", `${spelled} cannot be a name here`);

  const name = isTwolc ? spelled : nameOf(spelled);
  const references = index.referencesTo(located);
  const isTaken =
    index.spelledAs({ name, space: mark.space }).length > 0 ||
    (mark.space === LEXICONS && name === "Root") ||
    references.some((reference) => sharesScopeWith(name, reference));
  if (isTaken && name !== mark.name)
    throw new RulecError("invalid", `${spelled} is in use already, as a name or as a symbol`);
  return references;
}

/** Whether the reference is in a statement with parameters that also has `name`. */
function sharesScopeWith(name: string, { file, mark }: Located): boolean {
  const scope = file.definitions.find(
    ({ kind, extent }) =>
      kind === "parameter" && extent.start <= mark.start && mark.end <= extent.end,
  )?.extent;
  const isInScope = ({ start }: { start: number }): boolean =>
    !!scope && scope.start <= start && start < scope.end;
  return !!scope && file.marks.some((other) => other.name === name && isInScope(other));
}
