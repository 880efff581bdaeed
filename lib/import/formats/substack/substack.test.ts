import { expect, test } from "vitest";
import { withBlogDatabase } from "../../../../test/database";
import { importFiles } from "../../../../test/files";
import { toHtml } from "../../../markdown/to-html";
import { escapeHtml } from "../../reading/html";

withBlogDatabase();

const HEADER = "post_id,post_date,is_published,type,audience,title,subtitle,podcast_url";
const DATE = "2022-03-04T05:06:07.000Z";
const widget = (name, data, tag = "div") =>
  `<${tag} class="${name}" data-attrs="${escapeHtml(JSON.stringify(data))}"></${tag}>`;

test("posts, pages and podcasts arrive, and what was not for everybody is a draft", async () => {
  const rows = [
    `1.open,${DATE},TRUE,podcast,everyone,"Figs, ripe",It&#x2019;s time,https://audio.example/a.mp3`,
    `2.about,${DATE},true,page,everyone,About,,`,
    `3.paid,${DATE},true,newsletter,only_paid,Paid,,`,
    `4.wall,${DATE},true,newsletter,everyone,Wall,,`,
    "5.,,false,newsletter,everyone,,,",
  ];
  const { posts, summary } = await importFiles({
    "export/posts.csv": [HEADER, ...rows].join("\r\n"),
    "export/posts/1.open.html": '<a href="https://figs.substack.com/p/about?s=w">Us</a>',
    "export/posts/2.about.html": "Us",
    "export/posts/3.paid.html": "Secret",
    "export/posts/4.wall.html": '<div class="paywall-jump"></div>Secret',
    "export/email_list.figs.csv": '"never closed',
  });
  expect(summary).toMatch(/^Imported 4 posts and 1 page: 2 published, 3 draft/);
  expect(posts.find(({ slug }) => slug === "open")).toMatchObject({
    title: "Figs, ripe",
    description: "It’s time",
    publishedAt: "2022-03-04T05:06:07Z",
    aliases: ["/p/open"],
    body: '<figure><audio src="https://audio.example/a.mp3" controls></audio></figure><a href="/about">Us</a>',
  });
});

test("widgets become plain, with their words", async () => {
  const html = [
    `<p>${widget("mention-wrap", { name: "Desk" }, "span")}<a class="footnote-anchor" id="footnote-anchor-1" href="#footnote-1">1</a></p>`,
    '<div class="subscription-widget-wrap-editor"><p>Thanks for reading</p></div>',
    '<p class="button-wrapper"><a href="%%share_url%%">Share</a></p>',
    '<p class="button-wrapper"><a href="https://shop.example/">Buy</a></p>',
    widget("digest-post-embed", {
      canonical_url: "https://a.example/",
      title: "Plums",
      caption: "Sweet",
    }),
    widget("image-gallery-embed", {
      gallery: { images: [{ src: "https://a.example/a.heic" }], caption: "Trees" },
    }),
    widget("poll-embed", { id: 1 }),
    '<div class="footnote"><a id="footnote-1" href="#footnote-anchor-1" class="footnote-number">1</a><div class="footnote-content"><p>Source</p></div></div>',
  ].join("");
  const { posts, summary } = await importFiles({
    "posts.csv": `${HEADER}\n1.a,${DATE},true,newsletter,everyone,A,,`.replaceAll(",", ";"),
    "posts/1.a.html": html,
  });
  const shown = toHtml(posts[0]);
  expect(shown.match(/(?<=>)[^<\s]+/g)).toEqual([
    "Desk",
    "[1]",
    "Buy",
    "Plums",
    "Sweet",
    "Trees",
    "Source",
    "↩︎",
  ]);
  expect(shown).toMatch(/src="https:\/\/substackcdn.*id="footnote-1"/);
  expect(summary).toMatch(/prompt to subscribe.*\(2\).*"poll-embed"/s);
});

test("a damaged list is refused with its line", async () => {
  await expect(importFiles({ "posts.csv": `${HEADER}\n1.a,true` })).rejects.toThrow(
    /posts\.csv: not valid CSV.*line 2/,
  );
});
