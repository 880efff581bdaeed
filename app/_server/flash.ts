import { headers } from "next/headers";
import { redirect } from "next/navigation";
import { ADDRESS_HEADER, setCookie } from "@/lib/http/exchange";
import { CLEARED_FLASH, type Flash, flashCookie, flashIn } from "@/lib/http/flash";

/** What the last form left for this page. The next request will not have it. */
export async function takeFlash(): Promise<Flash> {
  const given = await headers();
  const flash = flashIn(given.get("cookie"), given.get(ADDRESS_HEADER) ?? "");
  if (flash) setCookie(CLEARED_FLASH);
  return flash ?? {};
}

/** Leaves a page for the one at `address`. It returns only if `flash` is too large to carry. */
export function redirectWithFlash(address: string, flash: Flash): void {
  const cookie = flashCookie(address, flash);
  if (!cookie) return;
  setCookie(cookie);
  redirect(address);
}
