/**
 * Sections 3.1 to 3.4 of Drobac, Silfverberg and Yli-Jyrä (2012), formula by formula, in rulec's
 * own notation. Nothing here uses a replace rule: only the algebra and `.r-glc.`.
 */
import { compile, type Transducer, writeMachine } from "rulec";

export interface PaperRule {
  readonly match: string;
  readonly replacement: string;
  readonly arrow: keyof typeof CONSTRAINTS;
  readonly contexts: readonly { readonly left: string; readonly right: string }[];
}

/** The brackets ⟨ ⟩ hold a replacement, and ⟦ ⟧ a match that is left alone. */
export const BRACKETS = `
define BL ⟨ | ⟦ ;
define BR ⟩ | ⟧ ;
define B2 ⟦ | ⟧ ;
define B BL | BR ;
define NotB ? - B ;
define RP [B:0 | 0:B | NotB]* ;`;

/** Section 3.2. Each relates a bracketed string to those that it beats. */
export const PREFERENCES = {
  LM: "?* ⟨:0 [B:0]* NotB RP",
  RM: "RP NotB+ ⟩:0 ?*",
  LMLR: "?* ⟨ NotB+ 0:⟩ [NotB | [0:⟨ | 0:⟩ | ⟨:0 | B] NotB+] RP",
  LMRL: "RP [NotB | NotB+ [0:⟨ | 0:⟩ | ⟩:0 | B]] 0:⟨ NotB+ ⟩ ?*",
  SMLR: "?* ⟨ NotB+ ⟩:0 [NotB | [0:⟨ | ⟩:0 | ⟨:0 | B] NotB+] RP",
  SMRL: "RP [NotB | NotB+ [0:⟩ | ⟩:0 | ⟨:0 | B]] ⟨:0 NotB+ ⟩ ?*",
  "MBR+": "?* [BL:0 NotB+ BR:0 ?*]+",
  // A filter: whatever has the second pair of brackets beats itself.
  "MBR′": "?* B2 ?*",
};

/** Section 3.3. */
const CONSTRAINTS = {
  "(->)": [],
  "->": ["MBR+", "MBR′"],
  "@->": ["LM", "LMLR"],
  "@>": ["LM", "SMLR"],
  "->@": ["RM", "LMRL"],
  ">@": ["RM", "SMRL"],
} as const;

/** Section 3.1, for contexts on the upper side. */
function ubtScript({ match, replacement, arrow, contexts }: PaperRule): string {
  const inContext = contexts.map(({ left, right }) => {
    const expandedLeft = `[[U.u [${left}]] / B .o. U]`;
    const expandedRight = `[[[${right}] U.u] / B .o. U]`;
    return `[[${left}] | ${expandedLeft}] ⋄ CenterB [[${right}] | ${expandedRight}]`;
  });
  return `${BRACKETS}
define CenterB ⟨ [${match}]:[${replacement}] ⟩ ${arrow === "->" ? `| ⟦ [${match}] ⟧` : ""} ;
define U [[NotB - ⋄] | CenterB]* ;
define CenterFree U ⋄ CenterB U ;
define CenterContext ${inContext.join(" | ")} ;
regex U - \`[CenterFree - CenterContext, ⋄, 0] ;`;
}

/** The UBT, and then what is left after each constraint, under the constraint's name. */
export function stagesOf(rule: PaperRule): Map<string, Transducer> {
  let script = ubtScript(rule);
  const stages = new Map([["UBT", compile(script)]]);
  for (const name of CONSTRAINTS[rule.arrow]) {
    script += `\ndefine T ;\nregex T .r-glc. [${PREFERENCES[name]}] ;`;
    stages.set(name, compile(script));
  }
  return stages;
}

/** Section 3.4. */
export function withoutBrackets(bracketed: Transducer): Transducer {
  const erasing = compile(`${BRACKETS}\nregex [B:0 | NotB]* ;`);
  return erasing.invert().compose(bracketed, erasing);
}

/** The paths of a stage that read `word`, written as in the paper's tables. */
export function pathsOn(stage: Transducer, word: string): string[] {
  const bracketed = compile(`${BRACKETS}\nregex {${word}} / B ;`).compose(stage);
  const text = new TextDecoder().decode(writeMachine(bracketed, "att", { attEpsilon: "ε" }));
  const rows = text
    .trimEnd()
    .split("\n")
    .map((line) => line.split("\t"));
  const from = (state: string): string[][] =>
    rows
      .filter(([source]) => source === state)
      .flatMap(([, target, upper, lower]) =>
        target === undefined
          ? [[]]
          : from(target).map((rest) => [upper === lower ? upper : `${upper}:${lower}`, ...rest]),
      );
  return from("0").map((labels) => labels.join(" ").replace(/(?<=[⟨⟦]) | (?=[⟩⟧])/g, ""));
}
