/** The most used parts of each notation, by example. */
import type { Syntax } from "./protocol.js";

export type Sample = readonly [
  grammar: string,
  meaning: string,
  word: string,
  outputs: readonly string[],
];

interface Section {
  readonly title: string;
  readonly syntax?: Syntax;
  readonly samples: readonly Sample[];
}

const twoLevel = (rule: string): string => `Alphabet a b c a:b ;\nRules "R"\n${rule} ;`;

export const SUMMARY: readonly Section[] = [
  {
    title: "Replace rules",
    samples: [
      ["a -> b", "Replace every a", "aca", ["bcb"]],
      ["a (->) b", "Replace it or not", "a", ["a", "b"]],
      ["a -> b || c _ d", "Only between c and d", "cada", ["cbda"]],
      ["a -> b || .#. _ , _ .#.", "At either edge of the word", "aaa", ["bab"]],
      ["a -> b // b _", "The left context is in the output", "baa", ["bbb"]],
      ["a -> 0", "Delete", "cat", ["ct"]],
      ["[..] -> e || x _ s", "Insert once", "foxs", ["foxes"]],
      ["a -> b , b -> a", "At the same time", "ab", ["ba"]],
      ["a -> b || c _ ,, a -> d || _ .#.", "Likewise, each with its own context", "caa", ["cbd"]],
      ["a -> b .o. b -> c", "One after the other", "ab", ["cc"]],
      ["a+ @-> x", "The longest match, from the left", "aaa", ["x"]],
      ["a+ @> x", "The shortest match, from the left", "aaa", ["xxx"]],
      ["a a ->@ x", "The longest match, from the right", "aaa", ["ax"]],
      ['a+ @-> "[" ... "]"', "Mark what is matched", "baa", ["b[aa]"]],
    ],
  },
  {
    title: "Symbols and operators",
    samples: [
      ["{cat}", "A symbol for each character", "cat", ["cat"]],
      ['"+Pl":s', "One symbol, paired with another", "+Pl", ["s"]],
      ["%+:0 s", "% escapes a sign, and 0 is nothing", "+s", ["s"]],
      ["? -> x", "Any symbol", "ab", ["xx"]],
      ["\\a -> x", "Any symbol but a", "ab", ["ax"]],
      ["[a | e] -> V", "Either; brackets group", "tea", ["tVV"]],
      ["a (b) c* d+", "Optional, any number, and at least one", "add", ["add"]],
      ["a^3 @-> x", "Three times", "aaaa", ["xa"]],
      ["[a | b | c] - b -> x", "Difference; & is intersection", "abc", ["xbx"]],
      ["~$[a a] .o. a -> b", "~ is anything but, and $ is what contains", "aca", ["bcb"]],
      ["[a:b].i", "The inverse; .u and .l are the sides", "b", ["a"]],
      ["a:b::2 | a:c::1", "Weights, of which the lightest comes first", "a", ["c", "b"]],
    ],
  },
  {
    title: "Scripts and lexicons",
    samples: [
      [
        "# Vowels\ndefine V a | e ;\nregex s -> z || V _ V ;",
        "define names a machine, and regex is the result",
        "ases",
        ["azes"],
      ],
      ["define Twice(X) X X ;\nregex Twice(a) -> b ;", "A function", "aac", ["bc"]],
      [
        "Multichar_Symbols +Pl\nLEXICON Root\ncat Number ;\nLEXICON Number\n+Pl:s # ;",
        "In lexc, words start in Root and end at #. A script reads the file with read lexc",
        "cat+Pl",
        ["cats"],
      ],
    ],
  },
  {
    title: "Two-level rules",
    syntax: "twolc",
    samples: [
      [twoLevel("a:b <=> c _"), "Always after c, and only there", "aca", ["acb"]],
      [twoLevel("a:b => c _"), "Only after c", "aca", ["aca", "acb"]],
      [twoLevel("a:b <= c _"), "Always after c", "aca", ["acb", "bcb"]],
      [twoLevel("a:b /<= c _"), "Never after c", "aca", ["aca", "bca"]],
    ],
  },
  {
    title: "Kleene",
    syntax: "kleene",
    samples: [
      ["$rule = d -> t / _ # ;", "Letters stand for themselves, and # is the edge", "dad", ["dat"]],
      ["$rule = (a -> b) _o_ (b -> c) ;", "One after the other", "ab", ["cc"]],
    ],
  },
];
