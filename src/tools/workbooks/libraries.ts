/** What workbooks need of other packages. It is bundled on its own, so that no other run loads it. */
export { read, SSF, utils, write } from "@e965/xlsx/dist/xlsx.mini.min.js";
export { unzipSync, zipSync } from "fflate";
