import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { COMMAND, withFiles } from "../support/command.js";
import { requireInstalled, run } from "../support/peers.js";

const SET_UP = /```lua\n([^]*?)```/.exec(readFileSync("docs/editors.md", "utf8"))[1];

/** Makes a mistake without saving it, and then goes to a LEXICON in another file and renames it. */
const EDITING = `
local function await(condition) assert(vim.wait(30000, condition, 20)) end
local function messages()
  return vim.tbl_map(function(one) return { one.lnum + 1, one.col, one.severity } end, vim.diagnostic.get(0))
end
local seen = {}
vim.cmd("edit root.lexc")
vim.api.nvim_buf_set_lines(0, 2, 2, true, { "𐐷ä Nuons ;" })
await(function() return #messages() > 0 end)
seen.messages = messages()
vim.api.nvim_buf_set_lines(0, 2, 3, true, { "𐐷ä Nouns ;" })
await(function() return #messages() == 0 end)

vim.api.nvim_win_set_cursor(0, { 3, 8 })
vim.lsp.buf.definition()
await(function() return vim.fn.expand("%:t") == "nouns.lexc" end)
seen.cursor = vim.api.nvim_win_get_cursor(0)
vim.lsp.buf.rename("Stems")
await(function() return vim.fn.getline(2) == "LEXICON Stems" end)
seen.root = vim.fn.getbufline("root.lexc", 1, "$")
io.stdout:write(vim.json.encode(seen))
`;

test("Neovim, set up as the manual says, shows a mistake, finds a definition and renames it", (context) => {
  requireInstalled(context, "nvim");
  const files = {
    "init.lua": `vim.env.PATH = vim.fn.getcwd() .. ":" .. vim.env.PATH\n${SET_UP}`,
    "editing.lua": EDITING,
    "root.lexc": "LEXICON Root\nNouns ;\n",
    "nouns.lexc": "! Nouns\nLEXICON Nouns\ncat # ;\n",
  };
  const { stdout, stderr } = withFiles(files, (folder) => {
    symlinkSync(COMMAND, join(folder, "rulec"));
    const commands = ["-c", "luafile editing.lua", "-c", "qall!"];
    return run("nvim", ["--headless", "--clean", "-n", "-u", "init.lua", ...commands], folder);
  });
  expect(stdout, stderr).not.toBe("");
  // Neovim counts columns in bytes, and 2 is a warning.
  expect(JSON.parse(stdout)).toEqual({
    messages: [[3, 7, 2]],
    cursor: [2, 8],
    root: ["LEXICON Root", "Stems ;", "𐐷ä Stems ;"],
  });
});
