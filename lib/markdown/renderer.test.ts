import { expect, test } from "vitest";
import { limits } from "../helpers/limits";
import { threadedRenderer } from "./renderer";

const markdown = (body: string) => ({ body, format: "markdown" as const });
const render = threadedRenderer(50);

test("a body is rendered and sanitised, with the options given", async () => {
  const post = markdown("[Home](/) <script>alert(1)</script>");
  expect(await Promise.all([render(post), render(post, { baseUrl: "https://a.example" })])).toEqual(
    ['<p><a href="/">Home</a> </p>\n', '<p><a href="https://a.example/">Home</a> </p>\n'],
  );
});

test("a post at the size limit keeps no other waiting", async () => {
  const finished: string[] = [];
  await render(markdown("Warm"));
  const large = markdown("Some *words*.\n\n".repeat(limits.bodyBytes / 16));
  const [html] = await Promise.all([
    render(large).finally(() => finished.push("large")),
    render(markdown("Small")).finally(() => finished.push("small")),
  ]);
  expect(finished).toEqual(["small", "large"]);
  expect(html).toMatch(/^<p>Some <em>words<\/em>/);
});

test("a body that would swell without end is shown as text, and the next is rendered", async () => {
  const swelling = `<b>\n\n[a]: /${"x".repeat(10_000)}\n\n${"[a] ".repeat(2500)}`;
  expect(await render(markdown(swelling))).toMatch(/too complex.*<pre[^>]*>&lt;b&gt;/);
  expect(await render(markdown("*Next*"))).toBe("<p><em>Next</em></p>\n");
});

test("a body that runs out of time is shown as text", async () => {
  const html = await threadedRenderer(0.001)(markdown("*Slow* <b>\n\n".repeat(50_000)));
  expect(html).toMatch(/too complex.*<pre[^>]*>\*Slow\* &lt;b&gt;/);
});
