import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const read = (relative: string) => readFileSync(new URL(relative, import.meta.url));
const textMateSource = read("../../syntaxes/calib.tmLanguage.json").toString();
const xtextSource = read("../../../org.calib.dsl/src/main/java/org/calib/dsl/internal/Calib.xtext").toString();

await oniguruma.loadWASM(read("../../node_modules/vscode-oniguruma/release/onig.wasm"));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: () => Promise.resolve(textmate.parseRawGrammar(textMateSource, "calib.json")),
}).loadGrammar("source.calib");

/** The pieces of a line whose innermost scope starts with the given one. */
function scoped(scope: string, line: string): string[] {
  assert.ok(grammar);
  return grammar
    .tokenizeLine(line, textmate.INITIAL)
    .tokens.filter((token) => token.scopes.at(-1)?.startsWith(scope))
    .map((token) => line.slice(token.startIndex, token.endIndex));
}

function xtextKeywords(): string[] {
  const parserRules = xtextSource.slice(0, xtextSource.search(/^terminal /m)).replace(/\/\*[^]*?\*\/|\/\/.*/g, "");
  const literals = parserRules.match(/'[^']+'/g) ?? [];
  return [...new Set(literals.map((literal) => literal.slice(1, -1)).filter((word) => /^\w+$/.test(word)))].sort();
}

/** Every word in the patterns, so that one that the language has dropped is found too. */
function wordsInPatterns(): string[] {
  const patterns = textMateSource.match(/(?<="match": ").*/g) ?? [];
  return [
    ...new Set(
      patterns
        .join(" ")
        .replace(/\\\\./g, " ")
        .match(/\b[a-z][a-z_]+\b/g),
    ),
  ].sort();
}

test("the keywords are those of the Xtext grammar", () => {
  const keywords = xtextKeywords();
  assert.ok(keywords.includes("calibration"));
  assert.deepEqual(wordsInPatterns(), keywords);
  for (const word of keywords) assert.deepEqual(scoped("keyword.control", word), [word]);
});

test("a keyword that is used as a name is not coloured as a keyword", () => {
  const keywords = (line: string) => scoped("keyword.control", line);
  assert.deepEqual(keywords("param target = a.beta + max(count, step)"), ["param"]);
  assert.deepEqual(keywords("let x = γin + in' + limit_2"), ["let"]);
  assert.deepEqual(keywords("| ratio | weight |"), []);
  assert.deepEqual(keywords("solve z for beta = 3.8"), ["solve", "for beta"]);
});

test("text has no escapes and may have curly quotes, and a prime starts none", () => {
  assert.deepEqual(scoped("string", `from "data\\" f'c “a // b” g'`), [`"data\\"`, "“a // b”"]);
});

test("numbers, ranges and units are told from lists and names", () => {
  assert.deepEqual(scoped("constant.numeric", "x2 in 0..15 + 1.5e-4[kN/m^3] * [a, 2]"), [
    "0",
    "15",
    "1.5e-4",
    "[kN/m^3]",
    "2",
  ]);
});

test("an empty block comment ends", () => {
  assert.deepEqual(scoped("keyword.control", "/**/ let /** show */ x = 1 // expect"), ["let"]);
});
