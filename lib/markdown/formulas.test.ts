import { describe, expect, test } from "vitest";
import { excerptOf } from "./excerpt";
import { toHtml } from "./to-html";

const tex = String.raw;
const html = (body: string, format = "markdown") => toHtml({ body, format });
/** Each formula in a body, as its display and its TeX. */
const formulas = (body: string, format?: string) =>
  [...html(body, format).matchAll(/<math([^>]*) alttext="([^"]*)"/g)].map(
    ([, attributes, source]) => `${attributes.includes("block") ? "block" : "inline"} ${source}`,
  );

test.each([
  [tex`$$ \{1\} \\ x*y*z $$`, [tex`block \{1\} \\ x*y*z`]],
  ["So\n$$\na\n- b\n=\n\nc\n$$\nholds.", ["block a\n- b\n=\n\nc"]],
  ["$$a_1$$ and $$b_1$$", ["inline a_1", "inline b_1"]],
  ["> $$\n> a\n> $$\n\n- $$b$$\n- so $$c$$.", ["block a", "block b", "inline c"]],
  ["| $$a$$ |\n| - |\n| [see $$b$$](/b) |", ["inline a", "inline b"]],
  [tex`It is $$\$5 < x$$.`, [tex`inline \$5 &lt; x`]],
  [tex`$$\def\twice#1{#1#1}\twice x$$`, [tex`block \def\twice#1{#1#1}\twice x`]],
])("%j has its formulas", (body, expected) => {
  expect(formulas(body)).toEqual(expected);
  expect(html(body)).not.toMatch(/<em>|\$\$/);
});

test("a block's line break gives two rows", () => {
  expect(html(tex`$$ \{1\} \\ x*y*z $$`).match(/<mtr/g)).toHaveLength(2);
});

test("a body in HTML has formulas too, outside its code and attributes", () => {
  const body = `<p>$$<br>a &lt; b<br>$$</p><p title="$$t$$">So $$c$$, <code>$$d$$</code></p>`;
  expect(formulas(body, "html")).toEqual(["block a &lt; b", "inline c"]);
});

test.each([
  "$5 and $6",
  "Cheap ($$) or dear ($$$), and $$$ or $$$$",
  tex`\$\$a\$\$`,
  "`$$a$$` and <code>$$b$$</code>",
  "$$ is the shell's id: `echo $$`",
  "```\n$$\na\n$$\n```\n\n    $$b$$",
  "$$\n\nNever closed.",
  "![$$a$$](a.png)",
])("%j stays text", (body) => {
  expect(html(body)).not.toContain("<math");
  expect(html(body)).toMatch(/\$.*\$/s);
});

describe("a formula is shown as its source", () => {
  test.each([
    ["if it is wrong", tex`\frac{a*b*c`],
    ["if it links", tex`\href{javascript:alert(1)}{a}`],
    ["if it refers to another", tex`\eqref{a}`],
    ["if a macro loops", tex`\def\a{\a\a}\a`],
    ["if a macro swells", tex`\def\a#1{\a{${"#1".repeat(3000)}}}\a x`],
    ["if it is nested without end", "{".repeat(4900) + "}".repeat(4900)],
  ])("%s", (_, source) => {
    const result = html(`$$${source}$$\n\nThen $$b$$.`);
    expect(result).toContain(`<p class="formula">$$${source}$$</p>`);
    expect(result).toContain("<mi>b</mi>");
  });
});

test("a formula has no inline style, id or link, and its text stays text", () => {
  const result = html(
    tex`$$\begin{align}\label{main}\textcolor{red}{a}\text{</math><img src=x>}\end{align}$$`,
  );
  expect(result).toContain('mathcolor="#ff0000"');
  expect(result).not.toMatch(/ style=| id=|<a |<img/);
});

test("an author's own MathML is still not allowed", () => {
  expect(html('<math><mi href="javascript:1">a</mi></math> $$')).toBe("<p>a $$</p>\n");
});

test.each([
  [tex`Let $$a*b*c < 1$$ and $$\alpha$$ be.`, "Let a*b*c < 1 and … be."],
  [
    "Before.\n\n$$\n\\frac{a}{b}\n$$\n\nAfter `$$x$$`, $5 and $6.",
    "Before. After $$x$$, $5 and $6.",
  ],
  ["Cut short.\n\n$$\n\\frac{a", "Cut short."],
])("the excerpt of %j is %j", (opening, excerpt) => {
  expect(excerptOf({ opening, format: "markdown" })).toBe(excerpt);
});
