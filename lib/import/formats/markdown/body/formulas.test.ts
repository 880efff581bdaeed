import { expect, test } from "vitest";
import { describeReport, ImportReport } from "../../../report";
import { plainMarkdown } from "./index";

async function convert(text: string, site = {}, page = {}) {
  const report = new ImportReport();
  const variables = { site, page };
  const body = await plainMarkdown(text, { engine: "hugo", file: "a.md", report, variables });
  return { body, summary: describeReport(report) };
}

test.each([
  ["So $a_1$, \\(b\\) and \\\\(c\\\\).", "So $$a_1$$, $$b$$ and $$c$$."],
  ["\\[\nx \\\\[2pt] y\n\\]", "$$\nx \\\\[2pt] y\n$$"],
  ["$\\\\{a\\_i\\\\}$ and $\\{b\\}$", "$$\\{a_i\\}$$ and $$\\{b\\}$$"],
  ["$5 and $6, $7-$8, \\$a\\$, $$b$$ and \\[1\\]"],
  ["`$a$` <code>$b$</code> [c](/$d$) $e `f$`\n\n```\n$g$\n```"],
])("%j with formulas turned on", async (text, expected = text) => {
  expect((await convert(text, { params: { mathjax: true } })).body).toBe(expected);
});

test.each([
  [{}, { math: "true" }, true],
  [{ params: { katex: { enable: true } } }, {}, true],
  [{ params: { katex: { enable: false } } }, {}, false],
  [{ params: { mathjax: false, mathjaxEnableSingleDollar: true } }, {}, false],
  [{ math: true }, { math: false }, false],
  [{}, {}, false],
])("with %j and %j, formulas are converted: %s", async (site, page, isOn) => {
  const { body, summary } = await convert("$x^2$ $y^2$", site, page);
  expect(body).toBe(isOn ? "$$x^2$$ $$y^2$$" : "$x^2$ $y^2$");
  expect(summary).toMatch(isOn ? /Rewrote .* \(1\)/ : /may be formulas.* \(1\)/);
});
