import { expect, test } from "vitest";
import { ImportReport } from "../../report";
import { splitFrontMatter } from "./front-matter";

function read(text: string) {
  const report = new ImportReport();
  const document = splitFrontMatter(text, "a.md", report);
  return { ...document, notes: report.notes.map(({ message }) => message).join("\n") };
}
const yaml = (fields: string) => `---\n${fields}\n---\nText`;

test.each([
  [yaml("title: 1.10\ndescription: 'one\ntwo'"), { title: "1.10", description: "one two" }],
  [yaml("tags: [a,\nb\n]\nimage: ~"), { tags: ["a", "b"], image: null }],
  [
    yaml(`cover:\n  alt: "one\nNote: two"\ntags: [it's,\n'b\nc']`),
    { cover: { alt: "one Note: two" }, tags: ["it's", "b c"] },
  ],
  [yaml("a: |\n  b: 'c\n  d\ne: 'f\ng'"), { a: "b: 'c\nd\n", e: "f g" }],
  [yaml('title: "A"#b\ntags: [c]#d'), { title: "A", tags: ["c"] }],
  ["title: A\ntags: [b]\n---\nText", { title: "A", tags: ["b"] }],
  ['"title": "A",\n"date": "2020"\n;;;\nText', { title: "A", date: "2020" }],
  [';;;\n"title": "A"\n;;;\nText', { title: "A" }],
])("%j is read as its engine reads it", (text, fields) => {
  expect(read(text)).toEqual({ fields, body: "Text", notes: "" });
});

test.each([
  ["title: A\ntitle: B", { title: "B" }, /key twice/],
  ["draft: true\ndraft: false", { draft: "true" }, /key twice/],
  ["draft: true\na: 'b\nc'\ndraft: false", { draft: "true", a: "b c" }, /key twice/],
  ["published: no\npublished: yes", { published: "no" }, /key twice/],
  ["author:\n\tname: A\n\turl: b", { author: { name: "A", url: "b" } }, /tabs/],
  ["title: A\ndraft:true", { title: "A", draft: "true" }, /space after a colon/],
  ["title: Tea: a history", { title: "Tea: a history" }, /needed quotes/],
  ["title: [Notes] Tea", { title: "[Notes] Tea" }, /needed quotes/],
])("%j is read with a note", (fields, expected, note) => {
  expect(read(yaml(fields))).toEqual({
    fields: expected,
    body: "Text",
    notes: expect.stringMatching(note),
  });
});

test.each(["Note: a heading\n---\nText", "title: is a word\n\nAnd so on.\n\n---\nText"])(
  "%j has no front matter",
  (text) => {
    expect(read(text)).toMatchObject({ fields: undefined, body: text });
  },
);

const laughs = Array.from(
  { length: 30 },
  (_, level) => `a${level + 1}: &a${level + 1} [*a${level}, *a${level}]`,
).join("\n");

test.each([
  [`\n${yaml("title: A\nb: c: d")}`, /a\.md: .* not valid YAML at line 4 /],
  ['+++\ntitle = "A"\ndate = \n+++\n', /not valid TOML at line 3 /],
  ["---js\nconst a = 1;\nconst = 2;\n---\n", /not valid JS at line 3 /],
  ["title: A\ntags: [b\n---\nText", /not valid YAML at line 2 /],
  ["title: [A\n\npublished: false\n---\nText", /not valid YAML/],
  [yaml('title: "A"#b\nc: "d\ndraft: true'), /not valid YAML/],
  [yaml("tags: [#a, b]\ndraft: true"), /not valid YAML at line 2 /],
  ["---\ntitle: A\n", /never ends \(it opens at line 1\)/],
  [yaml(`a0: &a0 x\n${laughs}`), /alias/],
  [yaml(`b: 'one\ntwo'\na0: &a0 x\n${laughs}`), /alias/],
  [yaml("b: 'one\ntwo'\na: &a [*a]"), /nested more than 64/],
])("a header whose meaning is not clear is refused (%#)", (text, message) => {
  expect(() => read(text)).toThrow(message);
});
