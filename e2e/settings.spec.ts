import { expect, test } from "./support";
import { alert, button, field, link, open, signIn } from "./support/author";
import { PHONE } from "./support/list";

test("unsaved settings outlast the other forms, and a failure is in view", async ({
  page,
  blog,
  context,
  allowHttpErrors,
}) => {
  allowHttpErrors(401);
  await signIn(page, blog);
  await page.setViewportSize(PHONE);
  await open(page, "/settings");
  await field(page, "Title").fill("Unsaved");
  await button(page, "Change name").click();
  await expect(page.getByRole("status")).toBeInViewport();

  await context.clearCookies();
  await button(page, "Save settings").click();
  await expect(alert(page)).toBeInViewport();
  await expect(link(page, "Sign in, in a new tab")).toBeVisible();
  await expect(field(page, "Title")).toHaveValue("Unsaved");
});
