import { sql } from "drizzle-orm";
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { database } from "../../db/connection";
import { setSearchLanguage } from "../../db/queries/search-language";
import { hasWords } from "../../db/queries/words";
import { withBlogDatabase } from "../../test/database";
import { cursorIn, givenPosts, listPosts } from "../../test/posts";
import { Post } from "../models/post";
import { paramsFromScopes } from "../scopes";
import { snippetsFor } from "./snippets";

withBlogDatabase();

const listFor = (search: string, more = "", size?: number) =>
  listPosts(Post.visibleTo(null), `${paramsFromScopes([["search", search]])}&${more}`, size);
const titlesFound = async (search: string, more = "") =>
  (await listFor(search, more)).rows.map(({ title }) => title);

/** Each snippet, with its marked words in brackets. */
async function snippets(search: string) {
  const { rows } = await listFor(search);
  const found = await snippetsFor(rows, search);
  const marked = (piece: string, index: number) => (index % 2 === 1 ? `[${piece}]` : piece);
  return rows.map(({ id }) => found.get(id)?.passage?.map(marked).join(""));
}

async function expectFinds(search: string, found: string[], others: string[], format = "markdown") {
  const bodies = [...found, ...others];
  await givenPosts(...bodies.map((body, index) => ({ title: `#${index}00`, body, format })));
  const ids = (await listFor(search)).rows.map(({ id }) => id);
  expect((await Post.where({ id: ids }).pluck("body")).sort()).toEqual(found.toSorted());
  // A large blog chooses between two ways of writing the condition.
  const { byIndex, byRow } = hasWords(search);
  for (const condition of [byIndex, byRow]) {
    expect((await Post.where(condition).pluck("body")).sort()).toEqual(found.toSorted());
  }
  if (!search.startsWith("-")) {
    for (const snippet of await snippets(search)) expect(snippet).toMatch(/\[.+\]/);
  }
}

test.each([
  ["await async", ["Async-await is here", "await, then async"], ["async only"]],
  ["gardens", ["a garden", "Gardening"], ["a guard"]],
  ["cafe", ["Café"], ["cave"]],
  ["CAFÉ", ["cafe"], ["cave"]],
  ["strasse", ["Straße"], ["Strand"]],
  ["the who", ["The Who"], ["the what"]],
  ["cranel", ["rustc_codegen_cranelift"], ["crane"]],
  ["stabilizat", ["stabilization"], ["stable"]],
  ["cranelift b", ["cranelift builds"], ["cranelift", "builds"]],
  ["cranel lift", [], ["cranelift lift"]],
  ["1.39", ["Rust 1.39.0"], ["39 of 1", "1.3.9"]],
  ["main.rs", ["see src/main.rs"], ["main and rs"]],
  ["don't", ["Don’t go"], ["Don and T"]],
  ["c++", ["In C++20", "c++, é"], ["In C or C#"]],
  ['"low water"', ["Low *water*.", "low\nwater"], ["water low", "low waters", "low the water"]],
  ['"garden"', ["a garden"], ["gardens"]],
  ["“low wat", ["low water"], ["water low"]],
  ["cargo -rustup", ["cargo"], ["cargo and rustup"]],
  ['tide -"low water"', ["tide, water low"], ["tide at low water"]],
  ["-gardens", ["a field"], ["a garden"]],
  ["天気", ["今日の天気は晴れ"], ["天の気"]],
  ["晴れ天気", ["今日の天気は晴れ"], ["今日の天気は雨"]],
  ["rust 语言", ["Rust语言很好"], ["Rust很好"]],
  ["날씨 오늘", ["오늘 날씨는 맑음"], ["오늘"]],
  ["อากาศ", ["วันนี้อากาศดี"], ["วันนี้"]],
  ["हिन्दी", ["यह हिन्दी है"], ["यह हिन है"]],
  ["天气", ["今天天气好"], ["明天，气温很低"]],
  ['"明天，气温"', ["明天，气温很低"], ["明天气温"]],
  ["データ", ["ﾃﾞｰﾀ ｶﾀｶﾅ"], ["テータ"]],
  ["שלום", ["שָׁלוֹם"], ["שלט"]],
  ["احمد كتاب", ["أحمد كتـــاب"], ["أحمد"]],
  ["cargo --release", ["cargo build --release"], ["cargo build"]],
  [
    "wonderful",
    ["<b>W</b>onderful", "Won**der**_ful_", "won&#8203;der<wbr>ful"],
    ["won<br>derful"],
  ],
  ["漢字", ["<ruby>漢<rt>かん</rt></ruby><ruby>字<rt>じ</rt></ruby>"], ["漢"]],
  ["αβ", ["&alpha;&Beta;"], ["&alpha;"]],
  ["cell", ["|one|cell|\n|-|-|", "cell<sup>1</sup>", "cell[^1]", "a[cell]"], ["excellent"]],
  [
    "later",
    ["A \\<script> tag\n\nlater", "``<!--`` later", "\\[a\\](later)", "f[a](later on)"],
    [],
  ],
  [
    "kept",
    ["~~~c\nV<kept>\n~~~", "a\n\n    V<kept>", "`` `<kept>` ``", "`&kept;`", "<http://kept.org>"],
    [],
  ],
  [
    "gone",
    ["not gone"],
    ['[a]:\n  http://gone.org\n  "gone"', "> [a]: /gone", "> ```gone\n> a\n> ```"],
  ],
  [
    "gone",
    ["not gone"],
    ["<a title='a > gone'>b</a>", "<template><p>a</p>gone</template>", '[a](/b "gone")'],
  ],
  ["href", ["The href attribute", "`<a href>`"], ['<a href="/x">link</a>']],
  [
    "strong",
    ["strong tea"],
    ["<strong>tea</strong>", "<!-- strong -->", "<style>strong {}</style>"],
  ],
  ["example", ["[example](/x)"], ["[a](http://example.com/(b))", "[a][example]\n\n[example]: /x"]],
  ["string", ["```rust\nVec<String>\n```", "a < string > b"], ["```string\nx\n```"]],
])("%s finds %j and not %j", (search, found, others) => expectFinds(search, found, others));

test.each([
  ["cafe", ["<p>Caf&eacute;</p>", "caf&#233;", "caf&#xE9;"], ['<p title="a > cafe">x</p>']],
  ["amp", ["an amp"], ["this &amp; that &#0; &#xD800;"]],
  ["strong", ["&lt;strong&gt;"], ["<STRONG>x</STRONG>", "<SCRIPT>strong</SCRIPT>"]],
])("in HTML, %s finds %j and not %j", (search, found, others) =>
  expectFinds(search, found, others, "html"),
);

test("a phrase does not run from the title into the body", async () => {
  await givenPosts({ title: "Low", body: "water" });
  expect([await titlesFound('"low water"'), await titlesFound("low water")]).toEqual([[], ["Low"]]);
});

test("the best match is first, until a sort is chosen", async () => {
  const order = [
    { title: "Water, low" },
    { title: "Low waterways" },
    { title: "Water", body: "low" },
    { title: "In a row", body: "low water" },
    { title: "Often", body: "water or low or ".repeat(50) },
    { title: "Once", body: "water or low" },
  ];
  await givenPosts(...order.map((post, day) => ({ ...post, publishedAt: `2020-01-0${day + 1}` })));
  const titles = order.map(({ title }) => title);
  expect(await titlesFound("low water")).toEqual(titles);
  expect(await titlesFound("low water", "scopes[]=sort_by_newest")).toEqual(titles.toReversed());
});

test("paging shows every match once, forwards and back", async () => {
  const posts = Array.from({ length: 23 }, (_, n) => ({
    title: `P${n}`,
    body: "tide ".repeat(1 + (n % 4)),
  }));
  await givenPosts(...posts);
  const pages = [await listFor("tide", "", 5)];
  while (pages.at(-1).links.next)
    pages.push(await listFor("tide", `after=${cursorIn(pages.at(-1).links.next)}`, 5));
  const ids = (page) => page.rows.map(({ id }) => id);
  expect(pages.flatMap(ids)).toEqual(ids(await listFor("tide", "", 100)));
  expect(pages.flatMap(ids)).toHaveLength(23);
  expect(ids(await listFor("tide", `before=${cursorIn(pages[2].links.previous)}`, 5))).toEqual(
    ids(pages[1]),
  );
});

test("with many matches in a large blog, the newest come first and facets are lower bounds", async () => {
  await givenPosts(...Array.from({ length: 6 }, (_, n) => ({ title: `Tide ${n}`, tags: ["sea"] })));
  const listWith = async (changed: object) => {
    // The model reads its limits when it is declared.
    vi.resetModules();
    Object.assign((await import("../helpers/limits")).limits, changed);
    const [{ Post }, { listFor }] = [await import("../models/post"), await import("../scopes")];
    const { ranking, facets } = await listFor(Post, "scopes[][search]=tide");
    return [ranking, facets.tagged[0].count, facets.tagged[0].isExact];
  };
  const few = { exactCount: 5, smallBlog: 5, newestForFacets: 3 };
  expect(await listWith(few)).toEqual(["skipped", 3, false]);
  expect(await listWith({ ...few, exactCount: 6 })).toEqual(["applied", 6, true]);
  expect(await listWith({ ...few, smallBlog: 6 })).toEqual(["applied", 6, true]);
});

test("a snippet shows the place with the most of the words, without markup", async () => {
  const filler = "Some other words follow here. ".repeat(20);
  const body = `Gardens first. ${filler}## Late\n\nWe were **gardening** at the [café](/x), <b>twice</b>. ${filler}`;
  await givenPosts({ title: "One", body });
  const [snippet] = await snippets("cafe garden");
  expect(snippet).toMatch(/^…\w.* We were \[gardening\] at the \[café\], twice\. Some .*\w…$/);
  await givenPosts({
    title: "Two",
    body: "- [x] Use `async`/`.await` on <http://a.org>\n\n|a|b_c|",
  });
  expect(await snippets("await")).toEqual(["Use async/.[await] on http://a.org a b_c"]);
  expect(await snippets("one")).toEqual([undefined]);
});

test("a snippet has a formula's TeX only if that matches", async () => {
  await givenPosts({ title: "Circle", body: "The area for $$r$$ is $$\\pi r^2$$ exactly." });
  expect(await snippets("area")).toEqual(["The [area] for r is … exactly."]);
  expect(await snippets("pi")).toEqual(["The area for r is $$\\[pi] r^2$$ exactly."]);
});

describe("a long post", () => {
  test("is searched to its end, for words and phrases", async () => {
    const body = `${"the tide and the sea ".repeat(99_000)}and the lighthouse keeper`;
    await givenPosts({ title: "Long", body });
    expect(await snippets('"the lighthouse keeper"')).toEqual([
      expect.stringContaining("[the lighthouse keeper]"),
    ]);
    expect(await snippets("lighthouses")).toEqual([expect.stringContaining("[lighthouse]")]);
  });

  test.each([
    ["different words", Array.from({ length: 280_000 }, (_, n) => `w${n.toString(36)}x`).join(" ")],
    ["one word", "w".repeat(1_000_000)],
    ...[
      "<!--",
      '<a "',
      "](",
      "<script>",
      "`a\n\n",
      "\n[a",
      "&a",
      "天、",
      "*_",
      "<a '",
      "\n\n    ",
      "~~~",
      "``a",
      "a[",
      "<a:",
      "\n- ",
    ].map((mark) => [mark, `${mark.repeat(50_000)} <b>end</b>`]),
  ])("can be saved, whatever it holds: %j", async (_, body) => {
    await Post.published().create({ title: "Odd", body: `Opening ${body}` });
    expect(await titlesFound("opening")).toEqual(["Odd"]);
  });
});

test("no text is an error, as a post or as a search, and a post is found by its own title", async () => {
  const odd = [...`"'\\:*&|!()<>-;%_#+ \t\n“”ʼŉ½ßİς\u0301\u200d\u00ad\u3000天ｶﾞー・ํ🎉a1`];
  const unit = fc.oneof(fc.constantFrom(...odd), fc.string({ unit: "grapheme", maxLength: 1 }));
  const texts = fc.sample(fc.string({ unit, minLength: 1, maxLength: 8 }), {
    seed: 1,
    numRuns: 200,
  });
  for (const [index, text] of [...texts, "a:*", "'; --"].entries()) {
    const title = `n${index} ${text}`;
    const { id } = await Post.published().create({ title, slug: `p${index}`, body: text });
    await snippets(text);
    const quoted = `"${title.replace(/["“”„«»「」]/g, " ")}"`;
    expect(await Post.search(quoted).pluck("id"), quoted).toEqual([id]);
  }
});

test("an edit shows in the next search, and a draft in no reader's", async () => {
  await givenPosts(
    { title: "Notes", body: "ebb" },
    { title: "Plan", body: "flood", status: "draft" },
  );
  await Post.where({ title: "Notes" }).updateAll({ body: "flood" });
  expect([await titlesFound("ebb"), await titlesFound("flood")]).toEqual([[], ["Notes"]]);
});

describe("the language", () => {
  afterEach(() => setSearchLanguage("en"));

  test.each([
    ["fr", "Les chevaux chantées", "cheval chanter "],
    ["fr", "Nationalité des chevaux", "nationalites cheval"],
    ["de-AT", "Die Häuser", "hauses"],
    ["ru", "красный дом", "красная"],
    ["nb", "Bilene", "biler"],
  ])("%s stems %s, in old posts and new", async (tag, body, search) => {
    await givenPosts({ title: "Old", body });
    expect(await titlesFound(search)).toEqual([]);
    const before = await Post.select("updatedAt", "revision");
    const onChange = vi.fn();
    await setSearchLanguage(tag, onChange);
    await setSearchLanguage(tag, onChange);
    expect(onChange).toHaveBeenCalledOnce();
    expect(await Post.select("updatedAt", "revision")).toEqual(before);
    await Post.published().create({ title: "New", body });
    expect(await snippets(search)).toEqual(Array(2).fill(expect.stringMatching(/\[.+\]/)));
  });

  test("without a stemmer, words are found as they are written", async () => {
    await givenPosts("Gardening");
    await setSearchLanguage("ja");
    expect([await titlesFound("gardens"), await titlesFound("garden")]).toEqual([
      [],
      ["Gardening"],
    ]);
    const [{ name }] = await database().execute(sql`select search_language()::text as name`);
    expect(name).toBe("simple");
  });
});
