/** The variables of `set`. */

/** Those that are ON or OFF, with their defaults. Without one, the machine or the dialect decides. */
export const SWITCHES = {
  "flag-is-epsilon": false,
  "harmonize-flags": false,
  "xerox-composition": true,
  "obey-flags": true,
  "show-flags": false,
  "print-space": false,
  "print-pairs": false,
  "print-weight": undefined as boolean | undefined,
  "print-sigma": undefined as boolean | undefined,
  retokenize: true,
  assert: false,
};

/** Those that are a number, or OFF. */
export const NUMBERS = {
  precision: undefined as number | undefined,
  "maximum-weight": undefined as number | undefined,
};

export type Settings = typeof SWITCHES & typeof NUMBERS & { "att-epsilon": string | undefined };

export function defaultSettings(): Settings {
  return { ...SWITCHES, ...NUMBERS, "att-epsilon": undefined };
}

/** Variables that tune the peers' own workings, and change no result there either. */
export const IGNORED_VARIABLES = new Set(
  `minimal quit-on-fail name-nets quote-special sort-arcs verbose hopcroft-min compose-tristate
   med-limit med-cutoff encode-weights copyright-owner directory random-seed recode-cp1252 use-timer
   recursive-define recursive-apply compose-flag-as-special`.split(/\s+/),
);

/** Variables that are not supported, but that do nothing in the peers at these values. */
export const HARMLESS_VALUES = new Map([
  ...[
    "lexc-align",
    "lexc-with-flags",
    "lexc-minimize-flags",
    "lexc-rename-flags",
    "print-foma-sigma",
  ].map((name) => [name, /^(off|0)$/i] as const),
  ["char-encoding", /^utf-?8$/i],
]);
