import Parser from "rss-parser";
import { expect, test } from "vitest";
import { withBlogDatabase } from "../../test/database";
import { png } from "../../test/images";
import { givenPosts } from "../../test/posts";
import { keptSecret } from "../accounts/secrets";
import { siteUrl } from "../http/site-url";
import { Image } from "../models/image";
import { Post } from "../models/post";
import { atomFeed } from "../syndication/feed";
import { fingerprintOf } from "./edits";
import { readSiteForm, siteFieldsFor } from "./form";
import { loadSite, savedSite } from "./index";
import { linkWarningFor } from "./links";
import { saveSite } from "./saving";

withBlogDatabase();

const read = (fields: Record<string, string>) => readSiteForm(new URLSearchParams(fields));
const publicImages = () => Image.visibleTo(null).pluck("name");

test("what is saved comes back, without blank rows or the blog's secrets", async () => {
  await keptSecret("session_secret");
  await saveSite(read({ title: " Tides & <b> ", link3Label: "About", link3Address: "/über" }));
  expect(await loadSite()).toEqual({
    title: "Tides & <b>",
    description: "",
    links: [{ label: "About", address: "/über" }],
    icon: null,
  });
  await saveSite(read({}));
  expect(await loadSite()).toMatchObject({ title: "Scoped Blog", links: [] });
});

test("the feed has the title and the description", async () => {
  await saveSite(read({ title: "Tides", description: "Notes from the coast" }));
  const xml = await atomFeed("");
  expect((await new Parser().parseString(xml)).title).toBe("Tides");
  expect(xml).toMatch(/<subtitle[^>]*>Notes from the coast</);
});

test.each(["https://example.com/a?b#c", "HTTP://example.com", "mailto:desk@example.com", "/"])(
  "a link can lead to %s",
  (address) => {
    expect(read({ link1Label: "A", link1Address: address }).links).toMatchObject([{ address }]);
  },
);

test.each([
  "javascript:alert(1)",
  "data:text/html,a",
  "//example.com",
  "/\\example.com",
  "/\t/example.com",
  "example.com",
  "https://",
  "mailto:",
])("a link cannot lead to %j", (address) => {
  expect(() => read({ link1Label: "A", link1Address: address })).toThrow("must start with");
});

test("half a link is refused", () => {
  expect(() => read({ link1Label: "About" })).toThrow("“About” needs an address");
  expect(() => read({ link2Address: "/about" })).toThrow("/about needs a label");
});

test("readers can load an image for as long as it is the icon", async () => {
  await saveSite(read({}), png(1));
  await saveSite(read({}), png(2));
  await saveSite(read({}));
  expect(await publicImages()).toEqual([(await loadSite()).icon]);
  await saveSite(read({}), null);
  expect(await publicImages()).toEqual([]);
});

test("an icon that is no image is refused, and nothing is saved", async () => {
  await expect(saveSite(read({ title: "New" }), Buffer.from("<svg/>"))).rejects.toMatchObject({
    details: { fields: { icon: expect.stringContaining("must be a PNG") } },
  });
  expect((await loadSite()).title).toBe("Scoped Blog");
});

test("two accounts that edit different settings both keep their changes", async () => {
  const seen = fingerprintOf(await savedSite());
  await Promise.all([
    saveSite(read({ title: "Tides", link1Label: "A", link1Address: "/a" }), png(1), seen),
    saveSite(read({ description: "Notes" }), undefined, seen),
  ]);
  expect(await savedSite()).toEqual({
    title: "Tides",
    description: "Notes",
    links: [{ label: "A", address: "/a" }],
    icon: expect.any(String),
  });
});

test("the second to edit one setting is told of the first, and can then replace only that", async () => {
  const seen = fingerprintOf(await savedSite());
  await saveSite(read({ title: "Theirs", description: "Notes" }), png(1), seen);
  await saveSite(read({ title: "Theirs" }), undefined, seen);
  await expect(saveSite(read({}), png(2), seen)).rejects.toThrow("The icon has changed");
  const typed = { title: "Mine", seen };
  await expect(saveSite(read(typed), undefined, seen)).rejects.toThrow("is now “Theirs”");

  const refusal = { form: "", error: "", fields: {}, isConflict: true, typed };
  const again = siteFieldsFor(await savedSite(), refusal);
  await saveSite(read(again), undefined, again.seen);
  expect(await savedSite()).toMatchObject({ title: "Mine", description: "Notes" });
});

test.each([
  ["/über", true],
  ["/%C3%BCber/#team", true],
  [siteUrl("/über"), true],
  ["/old", true],
  ["/posts/über", false],
  ["https://example.com/über", false],
])("deleting the page at /über warns of a link to %s: %s", async (address, warns) => {
  await givenPosts({ title: "About", slug: "über", kind: "page", aliases: ["/old"] });
  await saveSite(read({ link1Label: "Us", link1Address: address }));
  const warning = (await linkWarningFor(await Post.pages().find(1))) ?? "";
  expect(warning.includes("“Us”")).toBe(warns);
});
