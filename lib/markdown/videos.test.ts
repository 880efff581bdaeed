import { decodeHTML } from "entities";
import { expect, test } from "vitest";
import { excerptOf } from "./excerpt";
import { toHtml } from "./to-html";

const ID = "a_b_c-12345";
const ADDRESS = `https://youtu.be/${ID}`;
const YOUTUBE = `https://www.youtube-nocookie.com/embed/${ID}?autoplay=1`;
const VIMEO = "https://player.vimeo.com/video/123";
const players = (body: string, format = "markdown", options = {}) =>
  [...toHtml({ body, format }, options).matchAll(/data-player="([^"]*)"/g)].map(([, address]) =>
    decodeHTML(address),
  );

test.each([
  [ADDRESS, YOUTUBE],
  [`<${ADDRESS}?si=tracking&t=90>`, `${YOUTUBE}&start=90`],
  [`www.youtube.com/watch?list=x&v=${ID}&t=1h2m3s`, `${YOUTUBE}&start=3723`],
  [`Watch:\nhttps://m.youtube.com/shorts/${ID}  \nThen read on.`, YOUTUBE],
  ["https://youtu.be/-_abcdefg_-", YOUTUBE.replace(ID, "-_abcdefg_-")],
  ["https://youtu.be/abcdefghij_", YOUTUBE.replace(ID, "abcdefghij_")],
  ["https://vimeo.com/123", `${VIMEO}?autoplay=1&dnt=1`],
  ["https://vimeo.com/123/0a1b2c#t=1m5s", `${VIMEO}?h=0a1b2c&autoplay=1&dnt=1#t=65s`],
  [`${VIMEO}?h=0a1b2c`, `${VIMEO}?h=0a1b2c&autoplay=1&dnt=1`],
])("%j plays %s", (body, player) => {
  expect(players(body)).toEqual([player]);
});

test.each([
  `<p> ${ADDRESS} </p>`,
  `<p><a href="${ADDRESS}">${ADDRESS}</a></p>`,
  `<figure><iframe src="https://www.youtube.com/embed/${ID}" title="A talk"></iframe></figure>`,
])("so does the HTML %s", (body) => {
  expect(players(body, "html")).toEqual([YOUTUBE]);
});

test.each([
  `See ${ADDRESS}`,
  `[A talk](${ADDRESS})`,
  `[${ADDRESS}](https://example.com)`,
  `\`${ADDRESS}\`\n\n    ${ADDRESS}`,
  `https://youtube.com.example.com/watch?v=${ID}`,
  `https://youtu.be@example.com/${ID}`,
  "https://www.youtube.com/watch?v=short",
  "https://vimeo.com/about",
  '<a href="/" class="video" data-player="https://example.com">youtube</a>',
])("%j is no player", (body) => {
  expect(players(body)).toEqual([]);
});

test("a feed has a plain link, and an excerpt has nothing", () => {
  const body = `${ADDRESS}\n\nA talk.`;
  expect(toHtml({ body, format: "markdown" }, { baseUrl: "https://a.example" })).toContain(
    `<p><a href="${ADDRESS}">${ADDRESS}</a></p>`,
  );
  expect(
    toHtml({ body: `<p>${ADDRESS}</p>`, format: "html" }, { baseUrl: "https://a.example" }),
  ).toBe(`<p><a href="${ADDRESS}">${ADDRESS}</a></p>`);
  expect(excerptOf({ opening: body, format: "markdown" })).toBe("A talk.");
});
