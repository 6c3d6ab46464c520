/** Names the difference between strings that a reader cannot tell apart. */
import { printable } from "../base/diagnostics.js";
import { comparable, type TextPolicy } from "../text/policy.js";

/** Each group is drawn alike in common fonts: IPA, Greek and Cyrillic beside Latin, and so on. */
const GROUPS = [
  "aаɑα cсϲ dԁ eе gɡ hһ iіıɩι jјϳ kкκĸ lӏǀ|I1ІӀΙ oоοօ pрρ qԛ sѕ uυ vνѵ wԝ xхχ× yуү",
  "AАΑ BВΒ CСϹ EЕΕ HНΗ JЈ KКΚ MМΜ NΝ OОΟ0 PРΡ SЅ TТΤ XХΧ YУҮΥ ZΖ ΓГ ΠП ΦФ ĐÐƉ ƏӘ ÆӔ",
  "əәǝ ɛεԑє ɜз ɣγ ɸφф ɵөѳ βßꞵ æӕ ʒӡȝ ʃ∫ ø∅ ʔɁɂ ŋƞη łɫƚ",
  "'’‘ʼʻʹ′´`ˈꞌ׳ʾ \"“”″ʺˮ״ :ː꞉∶׃ !ǃ ·ˑ∙‧・ ,‚ˌ ^ˆ ~˜∼ *∗ -−ー一 カ力 ロ口 エ工 ニ二 ヘへ",
  // Arabic and Persian yeh, kaf and heh.
  "\u064a\u06cc\u0649 \u0643\u06a9 \u0647\u06c1\u06be\u06d5",
  // Cedilla and comma below, caron and breve, the two ties, and dot and ring below.
  "\u0327\u0326 \u030c\u0306 \u0361\u035c \u0323\u0325",
].flatMap((row) => row.split(" "));

const SHAPES = new Map(
  GROUPS.flatMap((group) => [...group].map((one) => [one, group[0]] as const)),
);
const SCRIPTS = ["Latin", "Greek", "Cyrillic"];
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Cc}]/gu;
/** A character with its marks. */
const LETTER = /.\p{M}*/gsu;
const MAX_NAMED = 3;

/** A hint for each form that only one list has, if it looks like one that only the other has. */
export function lookalikeHints(
  firsts: readonly string[],
  seconds: readonly string[],
  policy: TextPolicy,
  [firstName, secondName]: readonly [string, string] = ["the expected form", "the output"],
): string[] {
  const [ours, theirs] = [firsts, seconds].map(
    (forms) => new Set(forms.map((form) => comparable(form, policy))),
  );
  const lookOf = (form: string): string => shapeOf(form).replace(/ +/g, " ").trim();
  const byLook = new Map(
    [...theirs].filter((form) => !ours.has(form)).map((form) => [lookOf(form), form]),
  );
  const sentences = [...ours].flatMap((form) => {
    const twin = theirs.has(form) ? undefined : byLook.get(lookOf(form));
    return (twin === undefined ? [] : differences(form, twin)).map(
      ([one, other]) => `${firstName} has ${named(one)} where ${secondName} has ${named(other)}`,
    );
  });
  return [...new Set(sentences)]
    .slice(0, MAX_NAMED)
    .map((sentence) => printable(`hint: they look alike, but ${sentence}`));
}

function shapeOf(text: string): string {
  const shapes = Array.from(text.normalize("NFD"), (one) => {
    // A ligature looks like its parts, but a raised letter does not look like a plain one.
    const plain = /[\p{Lm}\p{No}]/u.test(one) ? one : one.normalize("NFKD");
    return SHAPES.get(one) ?? Array.from(plain, (part) => SHAPES.get(part) ?? part).join("");
  });
  return shapes
    .join("")
    .replace(/\p{White_Space}/gu, " ")
    .replace(INVISIBLE, "")
    .replace(/\p{Pd}/gu, "-");
}

/** Cuts two strings of one look into the shortest pieces of one shape, and keeps those that differ. */
function differences(first: string, second: string): [string, string][] {
  const [ours, theirs] = [first, second].map((text) => (text.match(LETTER) ?? []).reverse());
  const found: [string, string][] = [];
  const isBlank = (letter: string | undefined): boolean =>
    letter !== undefined && shapeOf(letter).trim() === "";
  while (ours.length + theirs.length > 0) {
    const [isOurBlank, isTheirBlank] = [isBlank(ours.at(-1)), isBlank(theirs.at(-1))];
    let one = isTheirBlank && !isOurBlank ? "" : (ours.pop() ?? "");
    let other = isOurBlank && !isTheirBlank ? "" : (theirs.pop() ?? "");
    const lead = (): number => shapeOf(one).trim().length - shapeOf(other).trim().length;
    while (lead() !== 0 && (lead() < 0 ? ours : theirs).length > 0)
      if (lead() < 0) one += ours.pop();
      else other += theirs.pop();
    if (one !== other) found.push([one, other]);
  }
  return found;
}

function named(piece: string): string {
  if (piece === "") return "nothing";
  const codes = Array.from(
    piece,
    (one) => `U+${(one.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, "0")}`,
  ).join(" ");
  const shape = shapeOf(piece);
  if (shape.trim() === "") return `${shape ? "a space" : "an invisible character"} (${codes})`;
  const script = SCRIPTS.find((name) => new RegExp(`^\\p{Script=${name}}`, "u").test(piece));
  return `${script ? `${script} ` : ""}${piece} (${codes})`;
}
