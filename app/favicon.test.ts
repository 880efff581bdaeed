import { expect, test } from "vitest";
import { savedSite } from "@/lib/site";
import { saveSite } from "@/lib/site/saving";
import { withBlogDatabase } from "@/test/database";
import { png } from "@/test/images";
import { GET } from "./favicon.ico/route";

withBlogDatabase();

async function redirect(): Promise<string> {
  const request = new Request("http://localhost/favicon.ico");
  const { status, headers } = await GET(request, { params: Promise.resolve({}) });
  return `${status} ${headers.get("location")}`;
}

test("/favicon.ico leads to the default icon, and then to the blog's own", async () => {
  expect(await redirect()).toBe("307 /icon.svg");
  await saveSite({ title: "", description: "", links: [] }, png(7));
  expect(await redirect()).toContain(`307 /images/${(await savedSite()).icon}?w=`);
});
