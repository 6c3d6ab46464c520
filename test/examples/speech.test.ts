import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile } from "../../src/index.js";

const warnings: unknown[] = [];
const speech = compile(readFileSync("examples/speech.xfst", "utf8"), {
  onWarning: (warning) => warnings.push(warning),
});

test("compiles with no warning", () => {
  expect(warnings).toEqual([]);
});

test.each([
  ["0, 7, 13, 40 and 99.", "zero, seven, thirteen, forty and ninety-nine."],
  ["100 105 342", "one hundred one hundred five three hundred forty-two"],
  ["1000 or 12,019", "one thousand or twelve thousand nineteen"],
  ["2,000,001", "two million one"],
  ["7250000", "seven million two hundred fifty thousand"],
  ["3.14", "three point one four"],
  ["007", "zero zero seven"],
  ["1st 2nd 3rd 4th 5th 8th 9th", "first second third fourth fifth eighth ninth"],
  ["11th, 12th, 20th, 21st, 100th", "eleventh, twelfth, twentieth, twenty-first, one hundredth"],
  ["$1 or $2.00", "one dollar or two dollars"],
  ["It is $3.50.", "It is three dollars and fifty cents."],
  ["£1.01, €21.05", "one pound and one penny, twenty-one euros and five cents"],
  ["$1,200", "one thousand two hundred dollars"],
  ["$2.5 million", "two point five million dollars"],
  ["1 km, 5km, 1.5 kg", "one kilometre, five kilometres, one point five kilograms"],
  ["3 m in 21 min", "three metres in twenty-one minutes"],
  ["50%", "fifty percent"],
  ["at 9:00, 9:05 or 12:30", "at nine o'clock, nine oh five or twelve thirty"],
  ["10:30am, 5 pm, 6:00pm", "ten thirty AM, five PM, six PM"],
  ["-5 °C, pages 5-10", "minus five degrees, pages five-ten"],
  ["Dr. Lee & Mrs. Ng, etc.", "Doctor Lee and Missus Ng, et cetera."],
  ["fruit, e.g. figs", "fruit, for example figs"],
  ["3 mètres", "three mètres"],
  ["3 me\u0300tres, 2 gâteaux", "three me\u0300tres, two gâteaux"],
  ["«5 m» 😀", "«five metres» 😀"],
])("%s is read as %s", (text, spoken) => {
  expect(speech.down(text)).toEqual([spoken]);
});

test.each(["B52", "é5", "5я", "𐐨5", "R&D", "1.2.3", "fetch", ""])("%j stays", (text) => {
  expect(speech.down(text)).toEqual([text]);
});
