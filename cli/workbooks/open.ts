/** Opens an .xlsx file, or says what else it is. */
import type { WorkBook } from "@e965/xlsx";
import { RulecError } from "../../src/base/errors.js";
import { crc32 } from "../../src/formats/shared/crc32.js";
import { containerOf } from "../../src/text/encodings.js";
import { workbookLibraries } from "./load.js";

const MAX_UNPACKED_MB = 256;
const HINT = "save it as .xlsx, without a password, or as CSV";

export function openWorkbook(bytes: Uint8Array, name: string): WorkBook {
  const refusal = (reason: string, hint = HINT): RulecError =>
    new RulecError("file", `cannot read ${name}: ${reason}`, { hint });
  if (containerOf(bytes) === "compound file")
    throw refusal("it is an .xls workbook, or has a password");
  if (containerOf(bytes) !== "zip")
    throw refusal("it is not an .xlsx workbook", "if it is text, end its name with .csv or .tsv");
  const { read, zipSync } = workbookLibraries();
  try {
    const parts = xmlParts(bytes, name);
    if ("content.xml" in parts) throw refusal("it is an OpenDocument file, such as .ods");
    if (!Object.keys(parts).some((path) => /workbook\d*\.xml$/i.test(path)))
      throw refusal("it is an archive, but not an .xlsx workbook");
    const options = { cellNF: true, cellHTML: false, sheetStubs: true };
    const workbook = read(Buffer.from(zipSync(parts, { level: 0 })), options);
    // A sheet that does not parse is left out, with no error.
    if (workbook.SheetNames.every((sheet) => sheet in workbook.Sheets)) return workbook;
  } catch (error) {
    if (error instanceof RulecError) throw error;
  }
  throw refusal(
    "the workbook is damaged or cut short",
    "open it in a spreadsheet, and save it again",
  );
}

/** SheetJS would unpack the archive itself, but without a limit and without its checksums. */
function xmlParts(bytes: Uint8Array, name: string): Record<string, Uint8Array> {
  let size = 0;
  const parts: Record<string, Uint8Array> = workbookLibraries().unzipSync(bytes, {
    filter({ name: path, originalSize }) {
      if (!/\.(?:xml|rels)$/i.test(path)) return false;
      size += originalSize;
      if (size <= MAX_UNPACKED_MB * 1e6) return true;
      throw new RulecError("limit", `${name} unpacks to more than ${MAX_UNPACKED_MB} MB`, {
        hint: "save it as CSV",
      });
    },
  });
  const archive = Buffer.from(bytes);
  const checksum = Buffer.alloc(4);
  for (const [path, part] of Object.entries(parts)) {
    // fflate does not give the checksum of a part, but the archive must hold it.
    checksum.writeUInt32LE(crc32(part));
    if (!archive.includes(checksum)) throw new Error(`the checksum of ${path} is wrong`);
    parts[path] = withoutCharacterReferences(part);
  }
  return parts;
}

/** SheetJS cuts a reference such as `&#66352;` to 16 bits. Those to ASCII may stand for markup. */
function withoutCharacterReferences(part: Uint8Array): Uint8Array {
  const xml = Buffer.from(part);
  if (!xml.includes("&#")) return part;
  return Buffer.from(
    xml.toString().replace(/&#(x[\da-f]+|\d+);/gi, (reference, digits: string) => {
      const code = Number(`0${digits}`);
      return code < 128 ? reference : String.fromCodePoint(code);
    }),
  );
}
