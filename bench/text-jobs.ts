/** Jobs on running text, each as a grammar and as a programmer would write it with RegExp. */

export interface TextJob {
  readonly name: string;
  readonly grammar: string;
  readonly byRegExp: (text: string) => string;
}

type Rows = readonly (readonly [string, string])[];

const rowsOf = (text: string): Rows =>
  text.split(/\s+/).map((row) => row.split("→") as [string, string]);
const choices = (rows: Rows): string =>
  rows.map(([from, to]) => `{${from}}:${to ? `{${to}}` : "0"}`).join(" | ");

function typography(): TextJob {
  const literals: Rows = [
    ["...", "…"],
    ["->", "→"],
    ["<-", "←"],
    ["--", "—"],
    ["(c)", "©"],
    ["(r)", "®"],
    ["(tm)", "™"],
    ["+/-", "±"],
    ["<=", "≤"],
    [">=", "≥"],
    ["!=", "≠"],
    ["1/2", "½"],
    ["1/4", "¼"],
    ["3/4", "¾"],
    ["<<", "«"],
    [">>", "»"],
  ];
  const patterns = [
    ['" " " "+ @-> " "', / {2,}/g, " "],
    ['" " -> 0 || _ ["!" | "?"]', / (?=[!?])/g, ""],
    [String.raw`"'" -> "’" || @chars"\p{L}" _ @chars"\p{L}"`, /'(?<=\p{L}')(?=\p{L})/gu, "’"],
    [String.raw`[..] -> " " || @chars"\d" _ [{km} | "°"]`, /(\d)(km|°)/g, "$1 $2"],
  ] as const;
  return {
    name: "A chain of twenty replacements",
    grammar: [
      ...literals.map(([from, to]) => `{${from}} @-> {${to}}`),
      ...patterns.map(([rule]) => rule),
    ].join(" .o. "),
    byRegExp(text) {
      for (const [from, to] of literals) text = text.replaceAll(from, to);
      for (const [, pattern, to] of patterns) text = text.replace(pattern, to);
      return text;
    },
  };
}

function wholeWords(): TextJob {
  const rows = rowsOf(`colour→color harbour→harbor centre→center neighbour→neighbor town→city
    m→metres mur→muraille été→hiver дом→здание друг→товарищ πρωί→βράδυ घर→मकान`);
  const words = new Map(rows);
  const keys = [...words.keys()].join("|");
  const pattern = new RegExp(String.raw`(?<![\p{L}\p{M}])(?:${keys})(?![\p{L}\p{M}])`, "gu");
  const edge = String.raw`[.#. | \@chars"\p{L}\p{M}"]`;
  return {
    name: "Twelve whole words, in any script",
    grammar: `[${choices(rows)}] -> || ${edge} _ ${edge}`,
    byRegExp: (text) => text.replace(pattern, (word) => words.get(word) ?? word),
  };
}

function transliteration(): TextJob {
  const small = rowsOf(`а→a б→b в→v г→g д→d е→e ё→yo ж→zh з→z и→i й→y к→k л→l м→m н→n о→o п→p
    р→r с→s т→t у→u ф→f х→kh ц→ts ч→ch ш→sh щ→shch ъ→ ы→y ь→ э→e ю→yu я→ya`);
  const capitalised = (text: string): string => text.replace(/^./, (first) => first.toUpperCase());
  const letters = new Map(small);
  for (const [from, to] of small) letters.set(capitalised(from), capitalised(to));
  return {
    name: "Russian into Latin letters",
    grammar: `[${choices([...letters])}] ->`,
    byRegExp: (text) => text.replace(/[а-яёА-ЯЁ]/g, (letter) => letters.get(letter) ?? letter),
  };
}

export const TEXT_JOBS = [typography(), wholeWords(), transliteration()];
