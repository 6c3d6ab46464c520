import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { printed } from "./printed.js";

const same = (one: string, two: string, setup = ""): boolean =>
  printed(`${setup} pr #^equivalent(${one}, ${two}) ;`) === "1";
const withAliases = <Rest extends unknown[]>(rows: [string, ...Rest][]): [string, ...Rest][] =>
  rows.flatMap(([names, ...rest]) =>
    names.split(" ").map((name): [string, ...Rest] => [name, ...rest]),
  );

test("the comparison tells machines apart", () => {
  expect([same("x", "y"), same("x <1>", "x"), same("x:y", "x")]).toEqual([false, false, false]);
});

test.each([
  ["$^copy($fst = x:y)", "x:y"],
  ["$^complement($fst = x)", '"" | [^x] | . .+'],
  ["$^reverse($fst = x y:z)", "y:z x"],
  ["$^contains($fst = xy)", ".* xy .*"],
  ["$^ignore($fluff = z, $base = xy)", "z* x z* y z*"],
  ["$^shortestPath(x <3> | y <1> | z <2>)", "y <1>"],
  ["$^shortestPath(#num = 2, $fst = x <3> | y <1> | z <2>)", "y <1> | z <2>"],
  ["$^toString(#num = 42)", '"42"'],
  ["$^toString(-2.5)", '"-2.5"'],
  ["$^implode($fst = xyz)", "'xyz'"],
  ["$^explode($fst = 'xyz')", "xyz"],
  ["$^randGen(xy)", "xy"],
  ["$^randGen($fst = xy, #npath = 2, #max_length = 2)", "xy"],
  ["$^priority_union_input($net2 = x:z | w:y, $net1 = x:y)", "x:y | w:y"],
  ["$^priority_union_output($net2 = x:z | w:y, $net1 = x:y)", "x:y | x:z"],
  ["$^lenient_composition_input($filter = y, $base = x:y | x:z | w:z)", "x:y | w:z"],
  ["$^lenient_composition_output($base = y:x | z:x | z:w, $filter = y)", "y:x | z:w"],
  ["$^charForCpv(#num = 0x1F600)", "😀"],
  ["$^cpv2char(120)", "x"],
  ["$^redup($lang = ko | mi)", "koko | mimi"],
  ["$^redup($sep = \\+, $lang = ko | mi)", "ko\\+ko | mi\\+mi"],
  [
    "$^redup(ko | mi, \\-) .* & [^-]* $^ignore(kola | mira, \\-)",
    "ko\\-ko\\-*l\\-*a\\-* | mi\\-mi\\-*r\\-*a\\-*",
  ],
  ["$^eq($fst = L (x|yy) R q L (x|yy) R, $left = L, $right = R)", "LxRqLxR | LyyRqLyyR"],
  ["$^uc(x:y, upper)", "X:y"],
  ["$^uc(x:y, output)", "x:Y"],
  ['$^uc($proj = "lower", $fst = x:y)', "x:Y"],
  ["$^uc(x:y <2>)", "X:Y <2>"],
  ["$^uc([x-z] 'tag' 𐐨)", "[X-Z] 'tag' 𐐀"],
  ["$^opt_uc(x:y, input)", "x:y | X:y"],
  ["$^init_uc(x+)", "X x*"],
  ['$^init_uc("":y x:z, input)', '"":y X:z'],
  ["$^ci(x .)", "[xX] ."],
  ["$^di(cafe)", "cafe"],
  ["$^di(n \\u0303 u)", "n \\u0303? u"],
  ["$^di(ü:ñ, input)", "ü:ñ | u:ñ"],
])("%s", (call, expected) => {
  expect(same(call, expected)).toBe(true);
});

// Names, the machine, further arguments, the result.
test.each(
  withAliases<[string, string, string]>([
    ["invert", "x:y", "", "y:x"],
    ["inputside inputProj inputProject upperside upperProj", "x:y", "", "x"],
    ["outputside outputProj outputProject lowerside lowerProj", "x:y", "", "y"],
    ["rmWeight", "x <2>", "", "x"],
    ["substSymbol", "x x:y", ", $new = z, $old = x", "z z:y"],
    ["optimize determinize minimize rmEpsilon", "xy | xz", "", "x [yz]"],
    ["synchronize", 'x:"" "":y', "", "x:y"],
    ["closeSigma", "x .", "", "xx"],
    ["closeSigma", "x .", ", $base = y", "x [xy]"],
    ["flatten", "x:y", "", "xy"],
    ["uc", "xÉy", "", "XÉY"],
    ["lc", "XéY", "", "xéy"],
    ["init_uc", "xy", "", "Xy"],
    ["init_lc", "XY", "", "xY"],
    ["opt_uc", "xYz", "", "[xX] Y [zZ]"],
    ["opt_lc", "XyZ", "", "[xX] y [zZ]"],
    ["opt_init_uc", "xy | Zy", "", "[xXZ] y"],
    ["opt_init_lc", "XY | zY", "", "[xXz] Y"],
    ["opt_ci ci", "xY", "", "[xX] [yY]"],
    ["opt_init_ci init_ci", "xy | Zy", "", "[xXzZ] y"],
    ["opt_di di", "ñü", "", "[nñ] [uü]"],
  ]),
)("$^%s and its ! form, of %s%s", (name, machine, rest, expected) => {
  const setup = (mark: string): string =>
    `$given = ${machine} ; $got = $^${name}${mark}($fst = $given${rest}) ;`;
  expect(same("$got", expected, setup(""))).toBe(true);
  expect(same("$given", machine, setup(""))).toBe(true);
  expect(same("$got", expected, setup("!"))).toBe(true);
  expect(same("$given", expected, setup("!"))).toBe(true);
});

test.each(
  withAliases<[string, number]>([
    ["pathCount", "$fst = [xy] z?", 4],
    ["stateCount", "$fst = xyz", 4],
    ["arcCount", "$fst = [x-z] w", 4],
    ["arity", "$fst = x", 1],
    ["arity", "x:y", 2],
    ["abs", "#num = -3", 3],
    ["ceil", "#num = 1.2", 2],
    ["floor", "#num = -1.2", -2],
    ["round", "#num = 2.6", 3],
    ["rint", "#num = 2.5", 2],
    ["long int", "#num = 2.9", 2],
    ["double float", "#num = 2", 2],
    ["getIntCpv char2cpv", "$fst = x", 120],
    ["log", "#num = 2", Math.LN2],
    ["prob2c", "#prob = 0.5", Math.LN2],
    ["pct2c", "#pct = 10", Math.LN10],
    ["equivalent", "$one = x+, $two = x x*, #delta = 0.1", 1],
    ["randEquivalent", "$one = x, $two = y, #delta = 0.1, #seed = 1, #path_length = 9", 0],
    ["equivalent", "x <1> y, x y <1>", 1],
    ["equivalent", "x <1> | x <2>, x <1>", 1],
    ["equivalent", "x <1>, x <1.25>", 0],
    ["equivalent", "x <1>, x <1.25>, 0.5", 1],
    ["equivalent", "[xy]:[zw] | v:z, [xy]:[zw] | v:w", 0],
    ["isEmpty", "$@()", 1],
    ["isEmpty", "#@(1)", 0],
    ["isRtn isRTN", "$fst = x", 0],
    ["isEpsilonFree", "$fst = xy", 1],
  ]),
)("#^%s(%s)", (name, args, expected) => {
  expect(Number(printed(`pr #^${name}(${args}) ;`))).toBeCloseTo(expected, 5);
});

test.each(
  withAliases<[string, string]>([
    ["isAcceptor", "x .", "x:y"],
    ["isTransducer", "x:y", "x"],
    ["isWeighted", "x <1>", "x"],
    ["isCyclic", "x+", "x ."],
    ["isIBounded isUBounded", '(x:"")*', '("":x)*'],
    ["isOBounded isLBounded", '("":x)*', '(x:"")*'],
    ["isIDeterministic isUDeterministic", "x:z | y:z", "z:x | z:y"],
    ["isODeterministic isLDeterministic", "z:x | z:y", "x:z | y:z"],
    ["isEmptyLanguage", "x & y", '""'],
    ["isEmptyStringLanguage", '""', "x?"],
    ["containsEmptyString", "x?", "x"],
    ["isString isSingleStringLanguage", "xy", "[xy]"],
    ["isUniversalLanguage", "x | .*", ".+"],
    ["containsOther", "[^x]", "x"],
    ["hasClosedAlphabet", "x", "[^x]"],
  ]),
)("#^%s holds of %s and not of %s", (name, yes, no) => {
  expect(printed(`pr #^${name}($fst = ${yes}) ; pr #^${name}(${no}) ;`)).toBe("1 0");
});

// `%` stands for the sigil, and `ITEM` for the parameter that takes an element.
const LISTS = [
  ["%^head(%@list = %@l)", "1", "1 2 3"],
  ["%^getLast(%@list = %@l)", "3", "1 2 3"],
  ["%^get(#n = 1, %@list = %@l)", "2", "1 2 3"],
  ["%^pop!(%@l)", "1", "2 3"],
  ["%^removeLast!(%@l)", "3", "1 2"],
  ["%^pop_back!(%@l)", "3", "1 2"],
  ["%^remove!(%@l, #n = 1)", "2", "1 3"],
  ["#^size(%@l)", "3", "1 2 3"],
  ["%@^tail(%@l)", "2 3", "1 2 3"],
  ["%@^add!(%@^copy(%@list = %@l), ITEM)", "1 2 3 9", "1 2 3"],
  ["%@^getSlice(%@l, 2, 0:2)", "3 1 2", "1 2 3"],
  ["%@^push!(ITEM, %@list = %@l)", "9 1 2 3", "9 1 2 3"],
  ["%@^push_back!(%@l, ITEM)", "1 2 3 9", "1 2 3 9"],
  ["%@^addAt!(%@l, #n = 1, ITEM)", "1 9 2 3", "1 9 2 3"],
  ["%@^set!(%@l, #n = 1, ITEM)", "1 9 3", "1 9 3"],
  ["%^reduceLeft(%^bin = %^second, %@list = %@l)", "3", "1 2 3"],
  ["%^foldLeft(%^second, %@(), %init = %^head(%@l))", "1", "1 2 3"],
  ["%@^map(%^mon = %^first, %@list = %@l)", "1 1 1", "1 2 3"],
];
test.each(["$", "#"].flatMap((sigil) => LISTS.map(([call, ...rest]) => [sigil, call, ...rest])))(
  "with %s lists, %s",
  (sigil, call, result, after) => {
    const [items, item] = sigil === "$" ? ['"1", "2", "3"', '$fst = "9"'] : ["1, 2, 3", "#num = 9"];
    const show = (list: string): string => `foreach (%i in ${list}) pr %i ;`;
    const program = `%@l = %@(${items}) ;
    %^second(%a, %b) { return %b ; } %^first(%a) { return %^head(%@l) ; }
    ${call.startsWith("%@") ? show(call) : `pr ${call} ;`} ${show("%@l")}`;
    expect(printed(program.replaceAll("%", () => sigil).replace("ITEM", () => item))).toBe(
      `${result} ${after}`,
    );
  },
);

test("getSigma lists symbols or code points", () => {
  expect(printed("foreach ($s in $@^getSigma($fst = x:y)) pr $s ;")).toBe("x y");
  expect(printed("foreach (#n in #@^getSigma($fst = x:y)) pr #n ;")).toBe("120 121");
});

test.each([
  ["$^redup(x:y)", /acceptor/],
  ["$^redup(x+)", /finitely many/],
  ["$^uc(x, left)", /\$proj/],
  ["$^head($@())", /empty/],
  ["#^size($@^tail($@()))", /empty/],
])("%s is refused", (call, message) => {
  expect(() => printed(`pr ${call} ;`)).toThrow(message);
});

const folder = mkdtempSync(join(tmpdir(), "rulec-kleene-"));
afterAll(() => rmSync(folder, { recursive: true }));
test.each(
  ["writeXml", "writeXmlStateOriented"].flatMap((command) =>
    ["UTF-8", "UTF-16"].map((encoding) => [command, encoding]),
  ),
)("$^readXml reads what %s writes in %s", (command, encoding) => {
  const path = join(folder, "machine.xml");
  for (const machine of ["x:y <1.5> '+N':\"\" 😀*", "x -> y / # _ z", ".:. [^x]", '""', "x & y"]) {
    const setup = `$m = ${machine} ; ${command} $m, "${path}", "${encoding}" ;`;
    expect(same(`$^readXml($filepath = "${path}")`, "$m", setup)).toBe(true);
  }
});
