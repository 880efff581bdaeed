import Parser from "rss-parser";
import { expect, test } from "vitest";
import { withBlogDatabase } from "../../test/database";
import { png } from "../../test/images";
import { keptSecret } from "../accounts/secrets";
import { Image } from "../models/image";
import { atomFeed } from "../syndication/feed";
import { readSiteForm } from "./form";
import { loadSite } from "./index";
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
