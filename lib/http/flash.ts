import { deflateRawSync, inflateRawSync } from "node:zlib";
import { z } from "zod";

// A flash is what a form's answer tells the page that it leads to, once. It travels in a cookie, so
// that a reload does not repeat it, and a link from another site cannot put words on the page.

const texts = z.record(z.string(), z.string());
const flashRule = z.object({
  /** What was done. */
  notice: z.string().optional(),
  /** The form that takes it back. */
  undo: z
    .object({ action: z.string(), fields: z.array(z.tuple([z.string(), z.string()])) })
    .optional(),
  /** Why a form was not taken, and what was typed into it. */
  refused: z
    .object({
      form: z.string(),
      error: z.string(),
      isConflict: z.boolean().optional(),
      fields: texts,
      typed: texts,
    })
    .optional(),
});

export type Flash = z.infer<typeof flashRule>;
export type Undo = NonNullable<Flash["undo"]>;
export type RefusedForm = NonNullable<Flash["refused"]>;

const NAME = "blog.flash";
const ATTRIBUTES = "Path=/; HttpOnly; SameSite=Strict";
const COOKIE_BYTES = 4000;
const FLASH_BYTES = 64 * 1024;

export const CLEARED_FLASH = `${NAME}=; Max-Age=0; ${ATTRIBUTES}`;

/** The Set-Cookie header that gives `flash` to the page at `address`, if it fits in a cookie. */
export function flashCookie(address: string, flash: Flash): string | undefined {
  const json = Buffer.from(JSON.stringify({ path: pathOf(address), flash }));
  const value = deflateRawSync(json).toString("base64url");
  if (json.length > FLASH_BYTES || value.length > COOKIE_BYTES) return undefined;
  return `${NAME}=${value}; Max-Age=60; ${ATTRIBUTES}`;
}

/** The flash for the page at `address` in a Cookie header. A damaged one counts as none. */
export function flashIn(cookies: string | null, address: string): Flash | undefined {
  const cookie = cookies?.split(/;\s*/).find((each) => each.startsWith(`${NAME}=`));
  if (!cookie) return undefined;
  try {
    const packed = Buffer.from(cookie.slice(NAME.length + 1), "base64url");
    const json = inflateRawSync(packed, { maxOutputLength: FLASH_BYTES });
    const { path, flash } = JSON.parse(json.toString());
    return path === pathOf(address) ? flashRule.parse(flash) : undefined;
  } catch {
    return undefined;
  }
}

/** What may be shown again of a refused form: everything but its passwords. */
export function typedIn(fields: URLSearchParams): Record<string, string> {
  return Object.fromEntries([...fields].filter(([name]) => !/password/i.test(name)));
}

function pathOf(address: string): string {
  return address.replace(/[?#].*/s, "");
}
