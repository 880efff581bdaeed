import { sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { database } from "../../db/connection";
import type { BodyFormat } from "../../db/schema";
import { withBlogDatabase } from "../../test/database";
import { excerptOf } from "./excerpt";

// Markup is stripped twice: by `without_markup` in SQL for search, and by `excerptOf` for lists.

withBlogDatabase({ keep: true });

async function stripped(body: string, format: BodyFormat) {
  const [row] = await database().execute<{ text: string }>(
    sql`select without_markup(${body}, ${format}) as text`,
  );
  return {
    // Search has no use for tidy spaces or composed accents, so the SQL leaves them as they fall.
    search: row?.text.replace(/\s+/g, " ").trim().normalize(),
    excerpt: excerptOf({ opening: body, format }),
  };
}

/** A row with one text is one that they agree on. */
type Row = [what: string, body: string, search: string, excerpt?: string];

const TABLE: Record<string, [BodyFormat, Row[]]> = {
  "they agree on Markdown": [
    "markdown",
    [
      ["nothing", "", ""],
      ["paragraphs", "One\r\ntwo.\r\n\r\nThree.", "One two. Three."],
      ["emphasis", "**Bold**, *soft*, _low_ and ~~gone~~", "Bold, soft, low and gone"],
      [
        "signs that are not marks",
        "snake_case, 2 * 3, items[0], a < b",
        "snake_case, 2 * 3, items[0], a < b",
      ],
      ["escapes", "\\*Stars\\* and \\[brackets\\]", "*Stars* and [brackets]"],
      ["code spans", "Use `Vec<T>`, `**a**` and `&amp;`", "Use Vec<T>, **a** and &amp;"],
      ["links", 'See [tea](https://example.com/a_(b) "Title") now', "See tea now"],
      ["reference links", "See [tea][1] now\n\n[1]: https://example.com", "See tea now"],
      ["autolinks", "At <https://example.com/a_b_>", "At https://example.com/a_b_"],
      ["quotations", "> [!NOTE]\n> One\n> > two", "One two"],
      ["bullets and tasks", "- One\n* [x] two\n+ three", "One two three"],
      ["rules", "One\n\n---\n\ntwo", "One two"],
      ["HTML", "A <b>bo</b>ld<br>word<!-- not this -->", "A bold word"],
      ["other scripts", "**天気** и _чай_", "天気 и чай"],
    ],
  ],
  "they agree on HTML": [
    "html",
    [
      ["blocks", "<p>One</p><ul><li>two</li><li>three</li></ul>", "One two three"],
      ["attributes", '<a href="/a" title="b > c">Tea</a>pot', "Teapot"],
      ["scripts and styles", "<script>a()</script><style>p {}</style>Tea", "Tea"],
      ["a comment that never ends", "Tea<!-- not this", "Tea"],
      ["entities", "Caf&eacute; &amp; &#116;&#x65;a &lt;b&gt;", "Café & tea <b>"],
      ["Markdown's marks", "<p>**One** [two](three)</p>", "**One** [two](three)"],
    ],
  ],
  "search finds all that a reader sees, while an excerpt is only the prose: Markdown": [
    "markdown",
    [
      ["headings", "# Title\n\nOther\n=====\n\nText", "Title Other Text", "Text"],
      ["fenced code", "```js\nrun<T>()\n```\n\nText", "run<T>() Text", "Text"],
      ["indented code", "Text\n\n    run()", "Text run()", "Text"],
      ["tables", "| a | b |\n| - | - |\n| c | d |\n\nText", "a b c d Text", "Text"],
      ["a picture's description", "![A pot](a.png) Text", "A pot Text", "Text"],
      ["footnotes", "Text[^1]\n\n[^1]: Note", "Text Note", "Text"],
      ["a list's numbers", "1. One\n2. two", "1. One 2. two", "One two"],
      ["formulas", "$$\na + b\n$$\n\nText", "$$ a + b $$ Text", "Text"],
      ["template tags", "{{ site.name }} Text", "{{ site.name }} Text", "Text"],
      [
        "a video's address",
        "https://youtu.be/abcdefghijk\n\nText",
        "https://youtu.be/abcdefghijk Text",
        "Text",
      ],
    ],
  ],
  "search finds all that a reader sees, while an excerpt is only the prose: HTML": [
    "html",
    [
      ["headings and code", "<h2>Title</h2><pre>run()</pre>Text", "Title run() Text", "Text"],
      ["captions", "<figure><figcaption>A pot</figcaption></figure>Text", "A pot Text", "Text"],
    ],
  ],
  "search needs words, while an excerpt is shown as it is": [
    "html",
    [
      ["symbols", "Tea &copy; Desk", "Tea Desk", "Tea © Desk"],
      ["superscripts", "Tea<sup>2</sup>", "Tea 2", "Tea2"],
      ["length", "tea ".repeat(60).trim(), "tea ".repeat(60).trim(), `${"tea ".repeat(49)}tea…`],
    ],
  ],
};

describe.each(Object.entries(TABLE))("%s", (_, [format, rows]) => {
  test.each(rows)("%s", async (...[, body, search, excerpt = search]) => {
    expect(await stripped(body, format)).toEqual({ search, excerpt });
  });
});
