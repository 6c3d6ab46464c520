/** The types of an explanation. */
import type { Direction } from "../../lookup/options.js";

/** A rule, or another step of a cascade, and where it is written. */
export interface Place {
  readonly name?: string;
  readonly file: string;
  readonly line: number;
  /** Its text, on one line and cut short if long. */
  readonly text: string;
}

/** A stretch of a string, in UTF-16 offsets. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

/** What a rule replaced: a stretch of the word before the step, and its replacement in the word after. */
export interface Match {
  readonly before: Stretch;
  readonly after: Stretch;
  /** In a set of parallel rules, the one that applied. */
  readonly rule?: Place;
}

/** One step that changed the word. `before` and `after` are the whole word, even if it read a piece. */
export interface Change {
  readonly step: Place;
  readonly before: string;
  readonly after: string;
  readonly matches: Match[];
  /** For two-level rules. */
  readonly pairs?: AlignedPair[];
  /** For a lexicon, which is listed even if it changes nothing. */
  readonly entries?: readonly LexiconEntry[];
}

/** An entry of a lexicon, with what it read and wrote, and its flag diacritics. */
export interface LexiconEntry extends Place {
  readonly lexicon: string;
  readonly before: string;
  readonly after: string;
  readonly flags: readonly string[];
}

/** One position of a word under two-level rules. "" is nothing. */
export interface AlignedPair {
  readonly lexical: string;
  readonly surface: string;
  /** For a change, the rules in whose context it stands. An archive of rules does not tell. */
  readonly licensedBy?: Place[];
}

/** What a two-level rule has against the pairs from `start` up to `end`. */
export interface Objection {
  /** Missing if a pair is not declared. */
  readonly rule?: Place;
  readonly start: number;
  readonly end: number;
  readonly reason: string;
}

/** One way to pair a lexical form with a surface form, and what two-level rules have against it. */
export interface PairAlignment {
  readonly pairs: AlignedPair[];
  readonly objections: Objection[];
}

/** An output that only two-level rules keep the word from having. */
export interface NearMiss extends PairAlignment {
  readonly form: string;
  /** The step of the rules, and how the word got there. */
  readonly step: Place;
  readonly changes: Change[];
}

/** One output, and the steps that led to it, in order. */
export interface Derivation {
  readonly output: string;
  readonly changes: Change[];
}

/** Why a word has no output. */
export interface Failure {
  /** The step that accepts none of `forms`. It is absent if flag diacritics are to blame. */
  readonly step?: Place;
  /** Some of the forms that got that far, and how the first of them came about. */
  readonly forms: string[];
  readonly changes: Change[];
  readonly clash?: Clash;
  readonly furthest?: Furthest;
}

/** A flag diacritic, and where it is written. */
export interface FlagUse {
  readonly flag: string;
  readonly place: Place | LexiconEntry;
}

/** A flag that blocks the word after `prefix`, and the one that last set its feature, if any did. */
export interface Clash {
  readonly feature: string;
  readonly prefix: string;
  readonly blocked: FlagUse;
  readonly set?: FlagUse;
}

/** The longest start that the word shares with any input of the machine, and one such input. */
export interface Furthest {
  readonly prefix: string;
  readonly nearest: string;
  /** The entries that build `nearest`. */
  readonly entries: readonly LexiconEntry[];
}

/** One way to cut a word into matches and copied text, and its fate. */
export interface Candidate {
  /** As in `a ⟨aa:x⟩ a`. */
  readonly cut: string;
  readonly output: string;
  /** The name of the constraint that removed it, or null for a winner. */
  readonly removedBy: string | null;
}

/** A stretch that a rule could match, but that the first winner copies. */
export interface LeftAlone extends Stretch {
  readonly text: string;
  readonly rule: Place;
  /** For each context of the rule, the sides that fail, as written. Empty if a context holds. */
  readonly contexts: { readonly left?: string; readonly right?: string }[];
}

/** The tables of the paper, for one rule and one word. */
export interface RuleTable {
  readonly rule: Place;
  /** The string in which the rule looked for matches. */
  readonly word: string;
  /** The UBT, then each constraint, with how many candidates are left; null is infinitely many. */
  readonly stages: { readonly name: string; readonly remaining: number | null }[];
  /** The winners first. Where there are many, a few of each fate. */
  readonly candidates: Candidate[];
  readonly leftAlone: LeftAlone[];
}

/** What `explain` finds. It is plain data, fit for JSON. */
export interface Explanation {
  readonly input: string;
  readonly direction: Direction;
  readonly outputs: string[];
  /** Whether a limit cut `outputs` short. */
  readonly truncated: boolean;
  /** One for each of the first few outputs. */
  readonly derivations: Derivation[];
  /** Present if the word has no output. */
  readonly failure?: Failure;
  /** The form that was expected. If no two-level rule is to blame, `sources` are inputs that do give it. */
  readonly expected?: {
    readonly form: string;
    readonly isMet: boolean;
    readonly sources?: string[];
  };
  readonly nearMiss?: NearMiss;
  /** Present for a single rule, or one that was named. */
  readonly table?: RuleTable;
}
