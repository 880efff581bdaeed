import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { createServer } from "node:https";
import type { AddressInfo } from "node:net";
import { limits } from "../lib/helpers/limits";
import { namedImage } from "../lib/images";
import { png } from "../test/images";
import { expect, OPERATIONS, test } from "./support";
import {
  ACCOUNT,
  addAccount,
  button,
  editorOpened,
  field,
  link,
  open,
  post,
  save,
  session,
} from "./support/author";
import { statusOf } from "./support/json";

test("every page that is not shared has the security headers, and a nonce of its own", async ({
  blog,
}) => {
  const policies = new Set<string>();
  const cookie = await session(blog);
  for (const [path, visitor] of [
    ["/posts", cookie],
    ["/posts", cookie],
    ["/nowhere", {}],
    ["/nowhere", {}],
  ]) {
    const response = await fetch(blog.url + path, {
      headers: { ...visitor, "content-security-policy": "script-src 'nonce-chosen'" },
    });
    expect(Object.fromEntries(response.headers)).toMatchObject({
      "referrer-policy": "strict-origin-when-cross-origin",
      "x-content-type-options": "nosniff",
      "x-frame-options": "DENY",
    });
    const policy = response.headers.get("content-security-policy") ?? "";
    expect(policy).not.toMatch(/unsafe|chosen/);
    const nonce = /script-src 'nonce-(.+?)'/.exec(policy)?.[1];
    const scripts = (await response.text()).match(/<script[^>]*>/g) ?? [];
    expect(new Set(scripts.map((tag) => /nonce="(.+?)"/.exec(tag)?.[1]))).toEqual(new Set([nonce]));
    policies.add(policy);
  }
  expect(policies.size).toBe(4);
  const others = [
    fetch(`${blog.url}/posts`),
    fetch(`${blog.url}/api/posts`),
    post(`${blog.url}/api/sign-in`, { email: "" }),
  ];
  for (const { headers } of await Promise.all(others)) {
    expect(headers.get("x-content-type-options")).toBe("nosniff");
  }
});

test("a method that an address does not take gets a 405, which lists the others", async ({
  blog,
}) => {
  async function answerTo(method: string, path: string) {
    const [response] = await once(request(blog.url + path, { method }).end(), "response");
    return `${response.resume().statusCode} ${response.headers.allow}`;
  }
  for (const method of ["POST", "PUT", "DELETE", "PATCH", "TRACE"]) {
    for (const path of ["/posts", "/sign-in", "/feed.xml", "/nowhere", "/api/health"]) {
      expect(await answerTo(method, path)).toBe("405 GET, HEAD, OPTIONS");
    }
  }
  expect(await answerTo("DELETE", "/api/posts")).toBe("405 GET, HEAD, OPTIONS, POST");
  expect(await answerTo("GET", "/api/sign-out")).toBe("405 OPTIONS, POST");
  expect(await answerTo("OPTIONS", "/posts")).toBe("204 GET, HEAD, OPTIONS");
});

test("nothing that an author is sent may go into a shared cache", async ({ blog }) => {
  await blog.reset([{ title: "Secret", aliases: ["/old", "/?p=1"] }]);
  const headers = await session(blog);
  const paths = ["/posts", "/posts/secret", "/write/1", "/api/posts", "/old", "/?p=1", "/nowhere"];
  for (const path of paths) {
    const response = await fetch(blog.url + path, { headers, redirect: "manual" });
    expect(`${path} ${response.headers.get("cache-control")}`).toMatch(/ private.*no-store/);
  }
});

test("a page is compressed for every client that takes gzip", async ({ blog }) => {
  for (const visitor of [{}, await session(blog)]) {
    const answerWith = async (accepted: string) => {
      const response = await fetch(`${blog.url}/posts`, {
        headers: { ...visitor, "accept-encoding": accepted },
      });
      expect(await response.text()).toMatch(/^<!DOCTYPE html>.*<\/html>$/s);
      return response.headers.get("content-encoding");
    };
    expect(await answerWith("br, gzip")).toBe("gzip");
    expect(await answerWith("identity")).toBeNull();
    expect(await answerWith("gzip;q=0")).toBeNull();
  }
});

test("a client that offers HTTP/2 is answered in HTTP/1.1", async ({ blog }) => {
  await statusOf(blog);
  const headers = { connection: "upgrade", upgrade: "h2c" };
  const [response] = await once(request(`${blog.url}/posts`, { headers }).end(), "response");
  expect(response.resume().statusCode).toBe(200);
});

test("an image has no address but its own", async ({ blog }) => {
  const { name, content } = await namedImage(png());
  const images = [{ name, data: content.toString("base64") }];
  await blog.reset([{ title: "Shown", status: "published", body: `![](/images/${name})`, images }]);
  expect(await statusOf(blog, `/images/${name}`)).toBe(200);
  expect(await statusOf(blog, `/_next/image?url=/images/${name}&w=640&q=75`)).toBe(404);
});

test(
  "large and deeply nested posts are shown, and a larger one is refused",
  OPERATIONS,
  async ({ blog }) => {
    test.slow();
    const bodies = [
      "A *long* line.\n\n".repeat(limits.bodyBytes / 16),
      `${"> ".repeat(50_000)}a`,
      `${"[".repeat(100_000)}a${"](b)".repeat(100_000)}`,
      "<div>".repeat(100_000),
    ];
    await blog.reset(bodies.map((body, n) => ({ title: `Heavy ${n}`, body, status: "published" })));
    const heavy = bodies.map((_, n) => statusOf(blog, `/posts/heavy-${n}`));
    expect(await Promise.race([heavy[0]?.then(() => "post"), statusOf(blog, "/posts")])).toBe(200);
    expect(await Promise.all(heavy)).toEqual([200, 200, 200, 200]);

    const tooLarge = { title: "Heavier", body: `${bodies[0]}!` };
    const response = await post(`${blog.url}/api/posts`, tooLarge, await session(blog));
    expect([response.status, (await response.json()).error]).toEqual([
      400,
      "Body is larger than 2 MB.",
    ]);
  },
);

test.describe("behind an HTTPS proxy", () => {
  test.use({ ignoreHTTPSErrors: true });

  test(
    "an author signs in and saves, with a cookie that is only for HTTPS",
    OPERATIONS,
    async ({ startBlog, page, context }) => {
      const selfSigned = "req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout - -out -";
      const pem = execFileSync("openssl", selfSigned.split(" "), { stdio: "pipe" });
      const proxy = createServer({ key: pem, cert: pem }).listen(0, "127.0.0.1");
      await once(proxy, "listening");
      try {
        const BLOG_URL = `https://127.0.0.1:${(proxy.address() as AddressInfo).port}`;
        const blog = await startBlog({ BLOG_URL });
        await addAccount(blog);
        // Like nginx by default, it does not pass on the Host header.
        proxy.on("request", (asked, answer) => {
          const { host: _, ...headers } = { ...asked.headers, "x-forwarded-for": "192.0.2.1" };
          const passed = request(blog.url + asked.url, { method: asked.method, headers }, (given) =>
            given.pipe(answer.writeHead(given.statusCode ?? 502, given.headers)),
          );
          asked.pipe(passed.on("error", () => answer.destroy()));
        });

        await open(page, `${BLOG_URL}/write`);
        await field(page, "Email").fill(ACCOUNT.email);
        await field(page, "Password").fill(ACCOUNT.password);
        await button(page, "Sign in").click();
        await expect(link(page, "New post")).toBeVisible();
        await editorOpened(page);
        await field(page, "Title").fill("Through the proxy");
        await save(page, "Publish");
        expect(page.url()).toContain(BLOG_URL);
        expect(await context.cookies()).toMatchObject([{ secure: true, httpOnly: true }]);
        const { headers } = await fetch(`${blog.url}/posts`);
        expect(headers.get("strict-transport-security")).toContain("max-age");
        // Left open, it could ask the closed proxy for its icon, and report the refusal.
        await page.close();
      } finally {
        proxy.close().closeAllConnections();
      }
    },
  );
});
