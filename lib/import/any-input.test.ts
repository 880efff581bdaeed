import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { withBlogDatabase } from "../../test/database";
import { folderOf } from "../../test/files";
import { UserError } from "../helpers/errors";
import { importPath } from ".";

withBlogDatabase({ keep: true });

const text = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.constantFrom(
    "\0",
    "\ud800",
    "%",
    "..",
    "__proto__",
    "constructor",
    "2024-01-01",
    "//",
    "a.png",
    "a.md",
  ),
);
const mixOf = (...pieces: string[]) =>
  fc
    .array(fc.oneof(text, fc.constantFrom(...pieces), fc.constantFrom(...pieces)), {
      maxLength: 12,
    })
    .map((parts) => parts.join(""));
const objectOf = (keys: string) =>
  fc
    .dictionary(
      fc.constantFrom(...keys.split(" ")),
      fc.oneof(text, fc.jsonValue({ maxDepth: 2 }), fc.array(text)),
      { maxKeys: 4 },
    )
    .map((fields) => ({ title: "A", ...fields }));
const json = JSON.stringify;

const body = mixOf(
  "{{<",
  ">}}",
  "{%",
  "%}",
  " raw ",
  " figure src=",
  " ref ",
  "![](",
  ")",
  "```",
  "\n",
  "<Image src=",
  ">",
  "[gallery",
  "]",
  "[code]",
  "<pre>",
);
const matter = objectOf(
  "title slug date path draft author tags aliases image permalink cascade body_format extra",
);
const wxr = (content: string) =>
  `<rss xmlns:wp="http://wordpress.org/export/1.2/"><channel><item>${content}</item></channel></rss>`;
const element = fc
  .tuple(
    fc.constantFrom(
      "title",
      "link",
      "category",
      "content:encoded",
      "wp:post_name",
      "wp:post_id",
      "wp:post_date",
    ),
    body,
  )
  .map(([name, content]) => `<${name}><![CDATA[${content}]]></${name}>`);

test.each([
  [
    "a.jsonl",
    objectOf("title slug body status author tags publishedAt aliases images").map((each) =>
      json(each),
    ),
  ],
  [
    "a.md",
    mixOf(
      "---\n",
      "+++\n",
      "---js\n",
      "title: ",
      "title = ",
      "const a = ",
      "[",
      "{",
      '"',
      "\n",
      "*a",
      "&a ",
      "<<: ",
    ),
  ],
  ["b.md", fc.tuple(matter, body).map(([fields, content]) => `${json(fields)}\n${content}`)],
  ["a.mdx", body],
  [
    "a.xml",
    fc
      .array(fc.oneof(element, element, mixOf("<", ">", "&", "</item>")), { maxLength: 4 })
      .map((parts) => wxr(`<wp:post_type>post</wp:post_type>${parts.join("")}`)),
  ],
  [
    "a.json",
    objectOf("title slug html lexical mobiledoc published_at feature_image status").map((post) =>
      json({ data: { posts: [post] } }),
    ),
  ],
  ["bytes", fc.uint8Array()],
])("any %s gives a report or a named error", async (name, contents) => {
  const path = join(folderOf({}), name);
  await fc.assert(
    fc.asyncProperty(contents, async (content) => {
      writeFileSync(path, content);
      const outcome = await importPath(path, { dryRun: true }).catch((error) => error);
      if (outcome instanceof Error && !(outcome instanceof UserError)) throw outcome;
      expect(outcome.message?.includes(path) ?? outcome.totalAdded >= 0).toBe(true);
    }),
    { seed: 5, numRuns: 150 },
  );
});
