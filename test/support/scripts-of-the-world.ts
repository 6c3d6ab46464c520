/** For each kind of accent: letters in several spellings, and the parts that a rule may name. */
export const WRITING_SYSTEMS = {
  Latin: {
    letters: ["a", "t", "\u00e1", "\u00f1", "n", "\u025b\u0301"],
    parts: ["\u0301", "\u0303"],
  },
  "stacked tones": {
    letters: [
      "e",
      "t",
      "\u00ea",
      "\u1ebf",
      "\u1ec7",
      "\u00ea\u0323",
      "\u00e9\u0323",
      "\u1eb9\u0301",
    ],
    parts: ["\u0301", "\u0323", "\u0302"],
  },
  Hangul: {
    letters: ["\uac00", "\uac08", "\ub098", "\ub0a0", "t"],
    parts: ["\u11af", "\u1161", "\u1100"],
  },
  "Indic vowel signs": {
    letters: ["\u0995", "\u0995\u09cb", "\u0995\u09be", "\u0995\u09c7", "\u09dc", "\u0c95\u0ccb"],
    parts: ["\u09be", "\u09c7", "\u09bc", "\u0cd5"],
  },
  Arabic: {
    letters: [
      "\u0628",
      "\u0628\u064e",
      "\u0628\u0651\u064e",
      "\u0628\u064e\u0651",
      "\u0623",
      "\u0627",
    ],
    parts: ["\u064e", "\u0651", "\u0654"],
  },
  Hebrew: {
    letters: ["\u05e9", "\u05d1\u05bc\u05b8", "\u05e9\u05c1\u05bc\u05b8", "\ufb2a", "\u05d1\u05b8"],
    parts: ["\u05bc", "\u05b8", "\u05c1"],
  },
};
