/** Running text in eight scripts, with digits, emoji, marks and a few decomposed accents. */
import { seededRandom } from "./inputs.js";

/** Each line of the text draws its words from one of these. */
const SAMPLES = [
  `the quick survey of our harbour found that its colour had changed since last winter and nobody
   in town could say why because every neighbour was away at work while colourful boats kept coming
   from the north with fish for a market that opens before dawn on three days each week it's`,
  `when they reach the station please ask whether another train leaves for London this evening or
   if we should stay near the centre until morning since most hotels are full and prices have risen
   by more than anyone expected after such a long quiet summer without many visitors don't`,
  `le mur mesure 3 mètres et la fenêtre donne sur une forêt où les élèves vont chaque été après
   leurs cours pour voir passer des oiseaux près du vieux château qui domine toute cette vallée
   l'eau cafe\u0301 über größer niño mañana żółty příliš người Việt`,
  `Вчера мы долго шли через широкое поле и только к вечеру увидели маленький дом у реки где живёт
   наш старый друг который варит щи чинит лодки пишет письма в Москву каждый январь объявление
   Юрий Щукин это хорошо царь`,
  `το πρωί η θάλασσα ήταν ήσυχη και οι ψαράδες γύρισαν νωρίς στο λιμάνι με γεμάτα δίχτυα Αθήνα`,
  `ذهب الطالب إلى المكتبة في الصباح وقرأ كتابًا عن تاريخ المدينة ثم عاد مع صديقه`,
  `आज सुबह हम बाज़ार गए और वहाँ से फल किताबें तथा कुछ नए कपड़े लेकर घर लौटे`,
  `今天早上 我们 坐火车 去了 北京 天气很好 東京の 図書館で 本を 読みました 오늘 학교에서 친구를 만났다`,
].map((sample) => sample.split(/\s+/));

/** One word in twenty is one of these instead. */
const ODDS = `2026 12 3.5 7% 40km 25°C & -- (c) (r) (tm) +/- -> <- <= >= != 1/2 1/4 3/4 << >>
  e.g. etc. 😀 👍🏽 ❤️ 𝒳`.split(/\s+/);
const STOPS = [".", ".", ".", ".", "?", "!", " !", "..."];

export function mixedText(bytes: number, seed: number): string {
  const random = seededRandom(seed);
  const pick = <T>(items: readonly T[]): T => items[Math.floor(random() * items.length)];
  const sentence = (words: readonly string[]): string =>
    Array.from({ length: 4 + Math.floor(random() * 12) }, () =>
      random() < 0.05 ? pick(ODDS) : pick(words) + (random() < 0.06 ? "," : ""),
    ).join(" ") + pick(STOPS);
  const lines: string[] = [];
  for (let size = 0; size < bytes; size += Buffer.byteLength(lines[lines.length - 1])) {
    const words = pick(SAMPLES);
    const sentences = Array.from({ length: 1 + Math.floor(random() * 3) }, () => sentence(words));
    lines.push(`${sentences.join(random() < 0.1 ? "  " : " ")}\n`);
  }
  return lines.join("");
}
