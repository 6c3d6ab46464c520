import porter from "../examples/porter.xfst";
import speech from "../examples/speech.xfst";
import candidates from "../examples/syllabifier/candidates.xfst";
import counting from "../examples/syllabifier/counting.xfst";
import exact from "../examples/syllabifier/exact.xfst";
import nouns from "../examples/two-level/nouns.lexc";
import root from "../examples/two-level/root.lexc";
import turkish from "../examples/two-level/rules.twol";
import type { ProjectFile } from "./files.js";
import type { Syntax } from "./protocol.js";

export interface Example {
  readonly title: string;
  readonly grammar: string | readonly ProjectFile[];
  readonly syntax?: Syntax;
  readonly words: readonly string[];
}

/** The files that any grammar can read, beside its own. */
export const EXAMPLE_FILES: ReadonlyMap<string, string> = new Map([
  ["porter.xfst", porter],
  ["candidates.xfst", candidates],
  ["counting.xfst", counting],
  ["exact.xfst", exact],
]);

const TO_SYLLABIFY = ["banana", "apt", "strengths"];

export const EXAMPLES: readonly Example[] = [
  {
    title: "Nasal assimilation",
    grammar: `# N is a nasal that takes its place from what follows.
# Labial feeds Merge: try putting Merge first.

define Labial  N -> m || _ p | b ;
define Default N -> n ;
define Merge   p -> m || m _ ;

regex Labial .o. Default .o. Merge ;
`,
    words: ["kaNpat", "paNta", "kammat"],
  },
  {
    title: "Leftmost longest match (the paper)",
    grammar: "a+ @-> x || a _ a\n",
    words: ["aaaa", "aaa", "axa"],
  },
  {
    title: "Spanish pronunciation (the tutorial)",
    grammar: `# hecho should be eʧo. Its trace shows which rule comes too early.

define Vowel  a | e | i | o | u ;
define Silent h -> 0 || _ Vowel ;
define Ch     {ch} -> ʧ ;
define C      c -> θ || _ e | i ,, c -> k || _ a | o | u ;
define Soften d -> ð || Vowel _ Vowel ;

regex Silent .o. Ch .o. C .o. Soften ;
`,
    words: ["hecho", "cada", "dedo", "cine"],
  },
  {
    title: "Vowel harmony",
    grammar: `# The suffix vowel A agrees with the vowel before it. With //, the left
# context is read on the output, so harmony spreads from suffix to suffix.

define Back      a | ı | o | u ;
define Front     e | i | ö | ü ;
define Consonant \\[Back | Front | A] ;

define Harmony A -> a // Back Consonant* _ ,,
               A -> e // Front Consonant* _ ;

regex Harmony ;
`,
    words: ["evlArdA", "okullArdA", "gözler"],
  },
  {
    title: "English plurals",
    grammar: `# Down generates a form, and up analyses one.

define Noun       {cat} | {fox} | {city} | {day} ;
define Lexicon    Noun ["+Sg":0 | "+Pl":{^s}] ;
define Vowel      a | e | i | o | u ;
define YToIe      y -> {ie} || \\Vowel _ "^" s ;
define Epenthesis [..] -> e || x | s | z _ "^" s ;
define Tidy       "^" -> 0 ;

regex Lexicon .o. YToIe .o. Epenthesis .o. Tidy ;
`,
    words: ["city+Pl", "fox+Pl", "days", "cat"],
  },
  {
    title: "A lexicon with rules",
    grammar: [
      {
        name: "english.xfst",
        content: `# The lexicon is in the next tab.

read lexc verbs.lexc
define Verbs

define Vowel    a | e | i | o | u ;
define DropE    e -> 0 || _ "^" [e | i] ;
define YToI     y -> i || \\Vowel _ "^" e ;
define YToIe    y -> {ie} || \\Vowel _ "^" s ;
define AddE     [..] -> e || [s | x | {ch} | {sh}] _ "^" s ;
define Tidy     "^" -> 0 ;

regex Verbs .o. DropE .o. YToI .o. YToIe .o. AddE .o. Tidy ;
`,
      },
      {
        name: "verbs.lexc",
        content: `Multichar_Symbols +V +3Sg +Past +Prog

LEXICON Root
bake  Verb ;
play  Verb ;
try   Verb ;
watch Verb ;

LEXICON Verb
+V:0         # ;
+V+3Sg:^s    # ;
+V+Past:^ed  # ;
+V+Prog:^ing # ;
`,
      },
    ],
    words: ["try+V+Past", "bake+V+Prog", "watch+V+3Sg", "tries"],
  },
  {
    title: "Optional rules with weights",
    grammar: `# Each change has a cost, and the cheapest output comes first.

define Vowel a | e | i | o | u ;
define Voice k (->) g::1 || Vowel _ Vowel ;
define Drop  s (->) 0::2.5 || _ .#. ;

regex Voice .o. Drop ;
`,
    words: ["lakas", "laga"],
  },
  {
    title: "Porter's stemmer",
    grammar: porter,
    words: ["generalizations", "hopping", "relational", "skies"],
  },
  {
    title: "Text for speech",
    grammar: speech,
    words: ["Dr. Lee ran 5 km on the 21st.", "$3.50 at 9:05", "3 mètres"],
  },
  { title: "Syllabifier: the candidates", grammar: `${candidates}\nregex Gen ;\n`, words: ["ba"] },
  { title: "Syllabifier: counting violations", grammar: counting, words: TO_SYLLABIFY },
  { title: "Syllabifier: exact", grammar: exact, words: TO_SYLLABIFY },
  {
    title: "Final devoicing, in Kleene",
    syntax: "kleene",
    grammar: `// The machine is the last one that the program assigns.

$devoice = $^parallel(b -> p / _ #, d -> t / _ #, g -> k / _ #) ;
$raise   = e -> i / _ [ptk] # ;

$grammar = $devoice _o_ $raise ;
`,
    words: ["weg", "wege", "bad"],
  },
  {
    title: "Two-level rules",
    syntax: "twolc",
    grammar: turkish,
    words: ["kitap>{y}{I}", "göz>l{A}r>{D}{A}", "{I}"],
  },
  {
    title: "A lexicon with two-level rules",
    grammar: [
      { name: "root.lexc", content: root },
      { name: "nouns.lexc", content: nouns },
      { name: "rules.twol", content: turkish },
    ],
    words: ["kitap+N+Sg+Acc", "göz+N+Pl+Loc", "evlere"],
  },
];
