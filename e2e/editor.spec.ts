import type { Page } from "@playwright/test";
import { png } from "../test/images";
import { expect, test } from "./support";
import { alert, autosaved, button, expectBody, field, open, save, signIn } from "./support/author";
import { expectAccessible } from "./support/list";

// Any breach of the Content-Security-Policy is an error in the console, which fails a test.

const IMAGE = { name: "grey dot.png", mimeType: "image/png", buffer: png(3) };
const IMAGE_LINK = /!\[grey dot\]\(\/images\/\w+\.png\)/;

function paste(page: Page, content: Record<string, string>): Promise<void> {
  return field(page, "Body").evaluate((body, content) => {
    const clipboardData = new DataTransfer();
    for (const [type, text] of Object.entries(content)) clipboardData.setData(type, text);
    body.dispatchEvent(new ClipboardEvent("paste", { bubbles: true, clipboardData }));
  }, content);
}

async function choose(page: Page, label: string, file = IMAGE): Promise<void> {
  const chooser = page.waitForEvent("filechooser");
  await button(page, label).click();
  await (await chooser).setFiles(file);
}

/** Holds back requests until the function that it gives is called. */
async function hold(page: Page, address: string): Promise<() => void> {
  let release = () => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route(address, (route) => released.then(() => route.continue()));
  return release;
}

test.beforeEach(async ({ page, blog }) => {
  await blog.reset([
    { title: "First", body: "One" },
    { title: "Second", body: "<p>Two</p>", format: "html", tags: ["Tides", "Sea, the"] },
  ]);
  await signIn(page, blog);
  await open(page, "/write/1");
  await field(page, "Body").press("Control+End");
});

test("shortcuts format the text, and the preview follows", async ({ page }) => {
  const { keyboard } = page;
  await keyboard.press("Control+Shift+H");
  await keyboard.type("\n");
  await keyboard.press("Control+Shift+8");
  await keyboard.press("Control+b");
  await keyboard.type("bold");
  await keyboard.press("Control+b");
  await keyboard.type(" text\nsite");
  await keyboard.press("Control+k");
  await keyboard.type("/posts");
  await expectBody(page, "## One\n- **bold** text\n- [site](/posts)");
  const preview = page.getByRole("region", { name: "Preview" });
  await expect(preview.getByRole("listitem")).toHaveText(["bold text", "site"]);
  await expectAccessible(page);
});

test("two Enters end a list or a quote", async ({ page }) => {
  await page.keyboard.type("\n\n- a\n\nTwo\n\n> b\n\nThree");
  await expectBody(page, "One\n\n- a\n\nTwo\n\n> b\n\nThree");
});

test("Enter and Shift+Enter start a paragraph within a quote", async ({ page }) => {
  await page.keyboard.type("\n\n> a\n");
  await page.keyboard.press("Shift+Enter");
  await page.keyboard.type("> b");
  await expectBody(page, /^One\n\n> a\n> ?\n> b$/);
});

test("formulas stay plain", async ({ page }) => {
  await field(page, "Body").fill("$$a *x* b$$ *one*\n\n$$\na\n+ *y*\n\n*z*\n$$\n\n($$) *two* ($$)");
  await expect(page.locator(".source-emphasis:not(.source-mark)")).toHaveText(["one", "two"]);
});

for (const text of ["# Head\n\nOne", "**Bold** and `code`\n\n- a", "```\ncode\n```\n\n> b"]) {
  test(`typing over all of ${JSON.stringify(text)} breaches no policy`, async ({ page }) => {
    await page.keyboard.press("Control+a");
    await paste(page, { "text/plain": text });
    await page.keyboard.press("Control+a");
    await page.keyboard.type("New");
    await expectBody(page, "New");
  });
}

test("the bar says once that a post is published, and links to it", async ({ page }) => {
  await save(page, "Publish");
  await expect(page.locator(".editor-progress > *")).toHaveText(["Published", "View"]);
  await page.locator(".editor-bar").getByRole("link", { name: "View" }).click();
  await expect(page).toHaveURL("/posts/first");
});

test("a refused Publish does not call saved text unsaved", async ({ page, allowHttpErrors }) => {
  allowHttpErrors(400);
  await field(page, "Title").fill("");
  await autosaved(page);
  await button(page, "Publish").click();
  await expect(page.getByRole("status")).toHaveText("Not published");
  await expect(alert(page)).toContainText("Title is empty.");
});

test("the bar gives a scheduled post's time, and warns of waiting changes", async ({ page }) => {
  const said = page.locator(".editor-progress");
  const warning = page.locator(".editor-bar").getByText(/wait for Update.*old wording goes out/);
  await field(page, "Date").fill("2999-01-02T03:04");
  await save(page, "Schedule");
  await expect(said).toHaveText("Scheduled for 2 January 2999 at 03:04");
  await open(page, "/write/1");
  await expect(said).toHaveText("Scheduled for 2 January 2999 at 03:04");
  await field(page, "Body").fill("Two");
  await expect(warning).toBeVisible();
  await expectAccessible(page);
  await button(page, "Update").click();
  await expect(said).toHaveText("Scheduled for 2 January 2999 at 03:04");
  await expect(warning).toBeHidden();
});

test("a new preview link comes into view", async ({ page }) => {
  await button(page, "Create a preview link").click();
  await expect(field(page, "Preview link")).toBeInViewport({ ratio: 1 });
  await expect(button(page, "Copy link")).toBeInViewport({ ratio: 1 });
});

test("Tab and Enter take a suggested tag, and Enter alone keeps a new one", async ({ page }) => {
  await field(page, "Tags").fill("Tide");
  await expect(page.getByText("Press Tab, then Enter")).toBeVisible();
  await page.keyboard.press("Enter");
  await expect(field(page, "Tags")).toHaveValue("Tide");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expect(field(page, "Tags")).toHaveValue("Tides, ");
});

test("the toolbar works by keyboard, and Tab leaves the text", async ({ page }) => {
  for (const key of ["Shift+Tab", "Shift+Tab", "ArrowRight", "Enter"])
    await page.keyboard.press(key);
  await expectBody(page, "*One*");
  await expect(field(page, "Body")).toBeFocused();
  await page.keyboard.press("Tab");
  await expect(page.getByRole("region", { name: "Preview" })).toBeFocused();
});

test("an HTML post is edited as HTML", async ({ page }) => {
  await open(page, "/write/2");
  await field(page, "Body")
    .getByText("Two")
    .dblclick({ position: { x: 45, y: 8 } });
  await button(page, "Bold").click();
  await expectBody(page, "<p><strong>Two</strong></p>");
});

test("an input method composes through an autosave", async ({ page, context }) => {
  const input = await context.newCDPSession(page);
  const compose = (text: string) =>
    input.send("Input.imeSetComposition", {
      text,
      selectionStart: text.length,
      selectionEnd: text.length,
    });
  for (const name of ["Body", "Title"]) {
    await field(page, name).press("Control+End");
    await compose("て");
    await autosaved(page);
    await compose("てんき");
    await input.send("Input.insertText", { text: "天気" });
  }
  await expectBody(page, "One天気");
  await expect(field(page, "Title")).toHaveValue("First天気");
});

test("pasted text keeps its links and emphasis", async ({ page }) => {
  const html = `<style>p { margin: 0 }</style><b style="font-weight:normal"><p>See <a style="color:red"
    href="https://example.com/a">this</a> <span style="font-weight:700">now</span></p>
    <table><tr><th>a</th></tr><tr><td>1</td></tr></table></b>`;
  await paste(page, { "text/html": html, "text/plain": "See this now" });
  await expectBody(page, "OneSee [this](https://example.com/a) **now**\n\n| a |\n| --- |\n| 1 |");
  await page.keyboard.press("Control+z");
  await page.keyboard.press("Control+a");
  await paste(page, { "text/plain": "https://example.com/" });
  await expectBody(page, "[One](https://example.com/)");
  await page.keyboard.press("Control+a");
  await paste(page, { "text/html": "<div>*as typed*</div>", "text/plain": "*as typed*" });
  await expectBody(page, "*as typed*");
});

for (const gesture of ["paste", "drop"]) {
  test(`an image arrives by ${gesture}, and Ctrl+Z removes it`, async ({ page }) => {
    await page.keyboard.type(" more");
    await field(page, "Body").evaluate(
      (body, { gesture, bytes }) => {
        const data = new DataTransfer();
        data.items.add(new File([new Uint8Array(bytes)], "grey dot.png"));
        const init = { bubbles: true, clipboardData: data, dataTransfer: data };
        body.dispatchEvent(new (gesture === "paste" ? ClipboardEvent : DragEvent)(gesture, init));
      },
      { gesture, bytes: [...IMAGE.buffer] },
    );
    await expectBody(page, IMAGE_LINK);
    await expect(page.getByAltText("grey dot")).toHaveJSProperty("complete", true);
    await page.keyboard.press("Control+z");
    await expectBody(page, "One more");
  });
}

test("publishing waits for an upload, and no marker is saved", async ({ page, blog }) => {
  const exported = async () => JSON.parse((await blog.run(["export"])).stdout.split("\n")[0] ?? "");
  const release = await hold(page, "**/api/images");
  await choose(page, "Add image");
  await expect(field(page, "Body")).toContainText("Uploading…");
  await page.keyboard.type("Two");
  await autosaved(page);
  await button(page, "Publish").click();
  await expect(page.getByRole("status")).toHaveText("Waiting for images…");
  expect(await exported()).toMatchObject({ body: "OneTwo", status: "draft" });
  release();
  await expect(page.getByRole("status")).toHaveText("Published");
  expect((await exported()).body).toMatch(new RegExp(`^One\n\n${IMAGE_LINK.source}\n\nTwo$`));
});

test("a refused image stops a waiting Publish", async ({ page, allowHttpErrors }) => {
  allowHttpErrors(400);
  const release = await hold(page, "**/api/images");
  await choose(page, "Add image", { ...IMAGE, name: "a.png", buffer: Buffer.from("<svg></svg>") });
  await expect(field(page, "Body")).toContainText("Uploading…");
  await button(page, "Publish").click();
  release();
  await expect(field(page, "Body")).toHaveAccessibleDescription(/a\.png: An image must be a PNG/);
  await expect(page.getByRole("status")).toHaveText("Stopped: an image failed");
  await expectBody(page, "One");
});

test("the panel completes tags and takes a cover", async ({ page }) => {
  await field(page, "Tags").fill("Mud, se");
  await button(page, "Sea, the").click();
  await expect(field(page, "Tags")).toHaveValue('Mud, "Sea, the", ');
  await choose(page, "Upload a cover");
  await expect(page.getByAltText("The cover")).toBeVisible();
  await expectAccessible(page);
  await button(page, "Remove the cover").click();
  await save(page);
  await expect(field(page, "Cover")).toHaveValue("");
});

test("text typed before the scripts load stays", async ({ page }) => {
  const release = await hold(page, "**/_next/**/*.js");
  await page.goto("/write/1", { waitUntil: "commit" });
  await field(page, "Title").fill("Early");
  await field(page, "Tags").fill("Bird");
  await field(page, "Body").fill("One, two");
  release();
  await autosaved(page);
  await page.keyboard.type(", three");
  await expectBody(page, "One, two, three");
  await expect(field(page, "Title")).toHaveValue("Early");
  await expect(field(page, "Tags")).toHaveValue("Bird");
});

for (const viewport of [
  { width: 1366, height: 768 },
  { width: 360, height: 640 },
]) {
  test(`the caret stays in view at a width of ${viewport.width}`, async ({ page }) => {
    await page.setViewportSize(viewport);
    const isCaretUncovered = () =>
      page.evaluate(() => {
        const { x, top, bottom } =
          getSelection()?.getRangeAt(0).getBoundingClientRect() ?? new DOMRect();
        return [top, bottom].every((y) => document.elementFromPoint(x, y)?.closest(".cm-content"));
      });
    await page.keyboard.type("\nx".repeat(40));
    await expect.poll(isCaretUncovered).toBe(true);
    for (let line = 0; line < 30; line++) await page.keyboard.press("ArrowUp");
    await expect.poll(isCaretUncovered).toBe(true);
    const text = await page.locator(".editor-scroller").boundingBox();
    expect(text?.height).toBeGreaterThan(viewport.height * 0.8);
  });
}

test("on a phone, the preview and the panel take turns with the text", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 640 });
  await expectAccessible(page);
  await button(page, "Preview").click();
  await expect(page.getByRole("region", { name: "Preview" })).toContainText("One");
  await expect(field(page, "Body")).toBeHidden();
  await button(page, "Preview").click();
  await button(page, "Details").click();
  await field(page, "Tags").press("Escape");
  await expect(field(page, "Body")).toBeVisible();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test("only the editor's pages load CodeMirror", async ({ page }) => {
  const loadsCodeMirror = async (path: string) => {
    await open(page, path);
    return page.evaluate(async () => {
      const scripts = performance
        .getEntriesByType("resource")
        .filter(({ name }) => /\.js/.test(name));
      const texts = await Promise.all(scripts.map(async ({ name }) => (await fetch(name)).text()));
      return texts.some((text) => text.includes("cm-scroller"));
    });
  };
  expect(await loadsCodeMirror("/write")).toBe(true);
  expect(await loadsCodeMirror("/posts")).toBe(false);
  expect(await loadsCodeMirror("/posts/first")).toBe(false);
});
