/**
 * `rulec completion SHELL` prints a script that, at each Tab, runs `rulec completion -- WORD...`
 * with the words up to the cursor. That prints each offer with its meaning after a tab, or exits
 * with 1 to leave the word to the shell's completion of file names.
 */
import { type Arguments, SHORT_FLAGS, UsageError } from "./arguments.js";
import { STDOUT, write } from "./io.js";
import {
  flagsOf,
  GENERAL_FLAGS,
  isCommandName,
  optionOf,
  STAND_INS,
  summaries,
} from "./options.js";

type Offer = readonly [text: string, meaning?: string];

const SCRIPTS = new Map([
  [
    "bash",
    `_rulec() {
  local word offers offer words=()
  # bash makes three words of --to=att, and the sign is dropped here.
  for word in "\${COMP_WORDS[@]:1:COMP_CWORD-1}"; do [[ $word == = ]] || words+=("$word"); done
  COMPREPLY=()
  offers=$(rulec completion -- "\${words[@]}" "$2" 2>/dev/null) || return 0
  compopt +o default 2>/dev/null
  while read -r offer _; do [[ -z $offer ]] || COMPREPLY+=("$offer"); done <<< "$offers"
}
complete -o default -F _rulec rulec
`,
  ],
  [
    "zsh",
    `#compdef rulec
_rulec() {
  local printed
  local -a offers
  if printed=$(rulec completion -- "\${(@)words[2,CURRENT-1]}" "$PREFIX" 2>/dev/null); then
    offers=(\${\${(f)printed}/$'\\t'/:})
    _describe rulec offers
  else
    compset -P '--*='
    _files
  fi
}
if [[ $funcstack[1] == _rulec ]]; then _rulec "$@"; else compdef _rulec rulec; fi
`,
  ],
  [
    "fish",
    `function __rulec_has_offers
  set -l words (commandline -opc)
  set -l current (commandline -ct)
  set -g __rulec_offers (rulec completion -- $words[2..] "$current" 2>/dev/null)
end
complete -c rulec -n __rulec_has_offers -f -a '$__rulec_offers'
`,
  ],
]);

export function completionCommand({ texts, doubtfulTexts }: Arguments): number {
  if (texts.length > 0 && doubtfulTexts.length === 0) {
    const current = texts[texts.length - 1];
    const offers = offersFor(texts.slice(0, -1), current);
    if (!offers) return 1;
    const fitting = offers.filter(([text]) => text.startsWith(current));
    write(STDOUT, fitting.map((offer) => `${offer.join("\t")}\n`).join(""));
    return 0;
  }
  const script = texts.length === 1 ? SCRIPTS.get(texts[0]) : undefined;
  if (!script) throw new UsageError(`name one shell: ${[...SCRIPTS.keys()].join(", ")}`);
  write(STDOUT, script);
  return 0;
}

/** Nothing, where a file's name fits. */
function offersFor(before: readonly string[], current: string): Offer[] | undefined {
  const [first = "", previous = ""] = [before.at(0), before.at(-1)];
  if (before.includes("--") || STAND_INS.some((name) => name === first)) return undefined;
  const [, assigned] = /^(--[^=]+)=/.exec(current) ?? [];
  const flag = assigned ?? previous;
  const option = optionOf(SHORT_FLAGS.get(flag) ?? /^--(.*)/.exec(flag)?.[1] ?? "");
  if (option?.value === "FILE") return undefined;
  if (option && option.type !== "boolean")
    return (option.choices ?? []).map((choice) => [assigned ? `${assigned}=${choice}` : choice]);
  if (current.startsWith("-")) {
    const general = new Map(Object.entries(GENERAL_FLAGS));
    return flagsOf(isCommandName(first) ? first : undefined).map((name) => [
      `--${name}`,
      optionOf(name)?.describe ?? general.get(name),
    ]);
  }
  if (before.length === 0) return summaries();
  if (first === "help") return summaries().filter(([name]) => isCommandName(name));
  return first === "completion" ? [...SCRIPTS.keys()].map((shell) => [shell]) : undefined;
}
