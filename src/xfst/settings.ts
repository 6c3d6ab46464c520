/** The variables of `set` that change what rulec does, with their defaults. */
export const SWITCHES = {
  "flag-is-epsilon": false,
  "harmonize-flags": false,
  "obey-flags": true,
  "show-flags": false,
  "print-space": false,
  "print-weight": false,
  assert: false,
};

export type Settings = typeof SWITCHES & { "att-epsilon": string };

/** Variables of foma and HFST that tune their own workings and change no result here. */
export const IGNORED_VARIABLES = new Set(
  `minimal print-pairs quit-on-fail name-nets print-sigma quote-special sort-arcs verbose hopcroft-min compose-tristate med-limit
   med-cutoff lexc-align encode-weights char-encoding copyright-owner directory lookup-cycle-cutoff
   precision print-foma-sigma print-words-cycle-cutoff random-seed recode-cp1252 retokenize
   use-timer xerox-composition maximum-weight lexc-minimize-flags lexc-rename-flags lexc-with-flags
   recursive-apply compose-flag-as-special`.split(/\s+/),
);
