import { createRequire } from "node:module";
import { markdown, markdownLanguage } from "@codemirror/lang-markdown";
import { EditorState } from "@codemirror/state";
import { escapeUTF8 } from "entities";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { toHtml } from "@/lib/markdown/to-html";
import type { BodyFormat } from "../saving/fields";
import { sourceToPaste } from "./paste";

// The DOM that Turndown uses outside a browser. Its own types are declared under another name.
const { createDocument }: { createDocument(html: string): Document } = createRequire(
  import.meta.url,
)("@mixmark-io/domino");
vi.stubGlobal(
  "DOMParser",
  class {
    parseFromString = (html: string): Document => createDocument(html);
  },
);

interface Paste {
  /** The body before the paste, with ¦ for the caret. */
  into?: string;
  text?: string;
  format?: BodyFormat;
}

function bodyAfter(html: string, { into = "¦", text = "", format = "markdown" }: Paste): string {
  const state = EditorState.create({
    doc: into.replace("¦", ""),
    selection: { anchor: into.indexOf("¦") },
    extensions: markdown({ base: markdownLanguage }),
  });
  const clipboard = {
    types: ["text/html", "text/plain"],
    getData: (type: string): string => (type === "text/html" ? html : text),
  };
  return into.replace("¦", () => sourceToPaste(state, format, clipboard) ?? text);
}

/** The page that readers get, without what the blog adds to every heading, table and image. */
function published(html: string, paste: Paste = {}): string {
  return toHtml({ body: bodyAfter(html, paste), format: paste.format ?? "markdown" })
    .replace(/ id="[^"]*"|<a class="anchor".*?<\/a>/g, "")
    .replace(/ (?:tabindex="0"|loading="lazy")/g, "")
    .replace(/(?<=>)\n|\n(?=<[ou]l)/g, "");
}

function word(body: string): string {
  return `<html xmlns:o="urn:schemas-microsoft-com:office:office"><head>
<meta name=Generator content="Microsoft Word 15"><link rel=File-List href="file:///C:/clip.xml">
<!--[if gte mso 9]><xml><w:WordDocument><w:View>Normal</w:View></w:WordDocument></xml><![endif]-->
<style><!-- p.MsoNormal {margin:0cm} --></style></head>
<body lang=EN-GB style='tab-interval:36.0pt'>
<!--StartFragment-->${body}<!--EndFragment-->
</body></html>`;
}

function wordItem(level: number, bullet: string, text: string): string {
  return `<p class=MsoListParagraph style='text-indent:-18.0pt;mso-list:l0 level${level} lfo1'><![if !supportLists]><span
style='font-family:Symbol'><span style='mso-list:Ignore'>${bullet}<span style='font:7.0pt "Times New Roman"'>&nbsp;&nbsp;
</span></span></span><![endif]>${text}<o:p></o:p></p>\n\n`;
}

function docs(body: string): string {
  return `<meta charset='utf-8'><b style="font-weight:normal;" id="docs-internal-guid-1">${body}</b>`;
}

function run(text: string, look: Record<string, string> = {}): string {
  const plain = { "font-weight": "400", "font-style": "normal", "vertical-align": "baseline" };
  const style = Object.entries({ ...plain, "text-decoration": "none", ...look });
  return `<span style="${style.map((each) => each.join(":")).join(";")};white-space:pre-wrap;">${text}</span>`;
}

const SOURCES: Record<string, (text: string) => string> = {
  Word: (text) => word(`<p class=MsoNormal><span lang=EN-US>${text}<o:p></o:p></span></p>`),
  "Google Docs": (text) =>
    docs(
      `<p dir="ltr">${[...text.matchAll(/&\w+;|./g)].map(([letter]) => run(letter)).join("")}</p>`,
    ),
  "a page in Chrome": (text) =>
    `<meta charset='utf-8'><span style="color: rgb(0, 0, 0); font-weight: 400; display: inline !important;">${text}</span>`,
  "a page in Firefox": (text) => text,
};

describe.each(Object.entries(SOURCES))("words from %s", (_, copy) => {
  test.each([
    "a List<String>",
    "git clone <url>",
    "the <script> tag, and the rest",
    "<!-- not a comment --> &amp; &#65; R&D",
    "2*3*4, _a_, snake_case, `b`, ~~c~~ and C:\\*",
    "from $$5 to $$10",
    "[a](b) [^1] ![c](d)",
    "1) one",
    "1986. A year",
    "# hash",
    "> quote",
    "---",
    "https://example.com/~a/_b_",
  ])("%j reaches readers", (text) => {
    const paragraph = createDocument(published(copy(escapeUTF8(text)), { text })).body.firstChild;
    expect([paragraph?.nodeName, paragraph?.textContent]).toEqual(["P", text]);
  });
});

test("from Word, marks and lists are kept", () => {
  const html = word(`<p class=MsoNormal><b style='mso-bidi-font-weight:normal'>Bold</b> <i
style='mso-bidi-font-style:normal'>slanted</i> E=mc<sup>2</sup> <s>gone</s> <a href="file:///C:/a.docx">file</a><img src="file:///C:/a.png"><o:p></o:p></p>
${wordItem(1, "3.", "a")}${wordItem(2, "o", "b")}${wordItem(1, "4.", "c")}`);
  expect(published(html)).toBe(
    "<p><strong>Bold</strong> <em>slanted</em> E=mc<sup>2</sup> <s>gone</s> file</p>" +
      '<ol start="3"><li>a<ul><li>b</li></ul></li><li>c</li></ol>',
  );
});

test("from Google Docs, styles become marks and inner lists stay inside", () => {
  const bold = { "font-weight": "700" };
  const item = (text: string): string =>
    `<li dir="ltr"><p role="presentation">${run(text)}</p></li>`;
  const html = docs(
    `<h2>${run("Title", bold)}</h2><p>${run("Bo", bold)}${run("ld ", bold)}${run("mc")}` +
      `${run("2", { "vertical-align": "super" })}${run(" H")}${run("2", { "vertical-align": "sub" })}` +
      `${run(" gone ", { "text-decoration": "line-through" })}` +
      `<a href="https://example.com/">${run("link", { "text-decoration": "underline" })}</a></p>` +
      `<ol>${item("a")}<ul>${item("b")}</ul>${item("c")}</ol>`,
  );
  expect(published(html)).toBe(
    "<h2>Title</h2><p><strong>Bold</strong> mc<sup>2</sup> H<sub>2</sub> <s>gone</s> " +
      '<a href="https://example.com/">link</a></p>' +
      "<ol><li><p>a</p><ul><li>b</li></ul></li><li><p>c</p></li></ol>",
  );
});

test.each([
  ["<pre>if a &lt; b:\n    *c*\n```</pre>", "<pre><code>if a &lt; b:\n    *c*\n```\n</code></pre>"],
  [
    "<pre><div>a</div><div>  b<br>c</div><button>Copy</button></pre>",
    "<pre><code>a\n  b\nc\n</code></pre>",
  ],
  [
    "<p><code>List&lt;<b>T</b>&gt;</code></p>",
    "<p><code>List&lt;</code><strong><code>T</code></strong><code>&gt;</code></p>",
  ],
  ["<p><del>a</del>, <u>b</u>, <kbd>c</kbd></p>", "<p><s>a</s>, <u>b</u>, <kbd>c</kbd></p>"],
  ["<p><b>Note:</b>this</p>", "<p><strong>Note:</strong>this</p>"],
  ["<b><p>a</p><p>b</p></b>", "<p><strong>a</strong></p><p><strong>b</strong></p>"],
  ['<a href="/a"><p>a</p><p>b</p></a>', '<p><a href="/a">a</a></p><p><a href="/a">b</a></p>'],
  ['<p>Look!<a href="/a">a</a></p>', '<p>Look!<a href="/a">a</a></p>'],
  ['<a href="/a"><code>b]:</code></a>', '<p><a href="/a"><code>b]:</code></a></p>'],
  ["<h2>We are #</h2>", "<h2>We are #</h2>"],
  ["<h2>a<br>b</h2>", "<h2>a<br />b</h2>"],
  ['<p>a<span style="display: none">b</span><script>c</script></p>', "<p>a</p>"],
  ["<div>a List&lt;String&gt;</div>", "<p>a List&lt;String&gt;</p>"],
  [
    "<table><tr><td>1</td><td><pre>a\n  b</pre></td></tr></table>",
    "<p>1</p><pre><code>a\n  b\n</code></pre>",
  ],
  [
    "<table><caption>a</caption><tr><th colspan=2>b</th></tr><tr><td rowspan=2>c|d</td><td>e</td></tr><tr><td><p>f</p><p>g</p></td></tr></table>",
    "<p>a</p><table><thead><tr><th>b</th><td></td></tr></thead><tbody><tr><td>c|d</td><td>e</td></tr><tr><td></td><td>f<br />g</td></tr></tbody></table>",
  ],
])("from a web page, %j is kept", (html, page) => {
  expect(published(html)).toBe(page);
});

test("any text, under any marks, keeps each character and its marks", () => {
  const TAGS = ["strong", "em", "s", "sup", "code", "a"];
  const pieces = [...'ab1 .:!"()*_`~$<>&#[]\\|-+=^é字', "&amp;", "$$", "<b>"];
  const text = fc.string({ unit: fc.constantFrom(...pieces), minLength: 1, maxLength: 4 });
  const runs = fc.array(fc.tuple(text, fc.shuffledSubarray(TAGS, { maxLength: 3 })), {
    minLength: 1,
    maxLength: 5,
  });
  function characters(node: Node): string[] {
    if (node.nodeType !== node.TEXT_NODE) return Array.from(node.childNodes).flatMap(characters);
    const marks = TAGS.filter((tag) => (node.parentNode as Element).closest(tag));
    return [...(node.nodeValue ?? "").replace(/\s/g, "")].map((each) => `${each} ${marks}`);
  }
  const wrap = (inner: string, tag: string): string => `<${tag} href="/a">${inner}</${tag}>`;
  fc.assert(
    fc.property(runs, (each) => {
      const html = `<p>${each.map(([words, tags]) => tags.reduce(wrap, escapeUTF8(words))).join("")}</p>`;
      expect(characters(createDocument(published(html)).body)).toEqual(
        characters(createDocument(html).body),
      );
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  ["a¦b", "<pre>c</pre>", "c", "a\n\n```\nc\n```\n\nb"],
  ["a\n¦\nb", "<h2>c</h2>", "c", "a\n\n## c\n\nb"],
  ["a\n\n¦\n\nb", "<h2>c</h2>", "c", "a\n\n## c\n\nb"],
  ["a¦b", "<span> c </span>", " c ", "a c b"],
  ["```\na¦\n```", "<p>&lt;b&gt;</p>", "<b>", "```\na<b>\n```"],
  ["¦", "<div>*as typed*</div>", "*as typed*", "*as typed*"],
  ["¦", "", "*as* <b>typed</b>", "*as* <b>typed</b>"],
])("in %j, %j fits the place of the caret", (into, html, text, body) => {
  expect(bodyAfter(html, { into, text })).toBe(body);
});

test("an HTML post gets the words of formatted text", () => {
  const paste = { text: "a List<String>", format: "html" } as const;
  expect(published("<p>a List&lt;String&gt;</p>", paste)).toBe("a List&lt;String&gt;");
});
