import { expect, test } from "vitest";
import { excerptOf } from "../../markdown/excerpt";
import { toHtml } from "../../markdown/to-html";
import { ImportReport } from "../report";
import { withOldVisibility } from "./visibility";

function convert(given: string, format: "html" | "markdown") {
  const report = new ImportReport();
  const body = withOldVisibility({ body: given, format }, "a", report);
  const notes = report.notes.map(({ message, count }) => `${count} ${message}`);
  return { body, notes, html: toHtml({ body, format }) };
}

const formats = ["html", "markdown"] as const;

test.each([
  "<p hidden>Unseen</p>\n\nShown",
  '<div style="color: red; DISPLAY : none"><div>a</div>\n\nUnseen --> `b`\n\n</div >Shown',
  'Shown <span style="visibility:hidden">a <!-- b --> Unseen</span>',
  "<div>\n<p hidden>a\n\nUnseen<p>Shown</div>",
  "<ul><li hidden>Unseen<li>Shown</ul>",
  'Shown\n\n<div class="a d-none">Unseen',
  "Shown\n\n<div hidden><b>Unseen</b>",
  "Shown | b\n-|-\nc | <i hidden>d | Unseen</i>",
])("what was hidden is kept and not shown: %j", (given) => {
  for (const format of formats) {
    const { body, html, notes } = convert(given, format);
    expect(body).toContain("Unseen");
    expect(html).toContain("Shown");
    expect(html + excerptOf({ opening: body, format })).not.toContain("Unseen");
    expect(notes).toEqual(["1 Made a comment of HTML that the old site hid"]);
  }
});

test("Markdown is still read after a hidden element", () => {
  expect(convert("<i hidden>a</i> *b*", "markdown").html).toContain("<em>b</em>");
});

test.each([
  "`<p hidden>a</p>`\n\n```\n<script></script>\n```\n\n    <lite-youtube videoid=a>",
  "<https://a.example/hidden> \\<p hidden> b $$a<b hidden c>d$$",
  '<span hidden></span><p class="hidden md:block">a</p><iframe src="https://a.example"></iframe>',
])("%j stays as it is", (given) => {
  expect(convert(given, "markdown")).toMatchObject({ body: given, notes: [] });
});

test("a tracking pixel stays hidden without a note", () => {
  const pixel = '<img src="https://a.example/p.png" width="1" style="display:none">';
  expect(convert(`a${pixel}b`, "html")).toMatchObject({ html: "ab", notes: [] });
});

test.each([
  ['<lite-youtube videoid="abcdefghij_" title="A"></lite-youtube>', "embed/abcdefghij_"],
  ['<div>\n<lite-vimeo videoid="12" />\n</div>', "player.vimeo.com/video/12"],
  ['<script src="//gist.github.com/a/1b.js"></script>', 'href="https://gist.github.com/a/1b"'],
  ['<a-map src="https://a.example/m"></a-map>', 'href="https://a.example/m"'],
  ['<iframe data-src="https://a.example/f"></iframe>', 'href="https://a.example/f"'],
])("%s leads to what it showed", (given, expected) => {
  for (const format of formats) {
    const { html, notes } = convert(`Before\n${given}\nAfter`, format);
    expect(html).toContain(expected);
    expect(html).toMatch(/Before.*After/s);
    expect(notes).toEqual(["1 Made a link of an embed"]);
  }
});

test("what cannot be shown is kept and counted", () => {
  const given =
    '<script>a()</script><form><select></select></form><canvas></canvas><a-b></a-b><c-d>e</c-d><iframe srcdoc="f"></iframe>';
  expect(convert(given, "html")).toMatchObject({
    body: given,
    notes: ["5 Kept HTML that the blog does not show or run"],
  });
});
