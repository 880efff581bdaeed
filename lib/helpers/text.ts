import { MEGABYTE } from "./limits";

const PLAIN_ASCII = /^[ -~]*$/;
const ACCENTS = /[\u0300-\u036f]/g;
const PLAIN_FORMS: Record<string, string> = {
  "‘": "'",
  "’": "'",
  ʼ: "'",
  "“": '"',
  "”": '"',
  ς: "σ",
  ø: "o",
  ł: "l",
  đ: "d",
  ħ: "h",
  ı: "i",
  ß: "ss",
  æ: "ae",
  œ: "oe",
};
const HAS_PLAIN_FORM = new RegExp(`[${Object.keys(PLAIN_FORMS).join("")}]`, "g");

/** Text without case, accents or curly quotes. The database's `fold_text` does the same. */
export function fold(text: string): string {
  if (PLAIN_ASCII.test(text)) return text.toLowerCase();
  return text
    .normalize("NFKD")
    .replace(ACCENTS, "")
    .toLowerCase()
    .replace(HAS_PLAIN_FORM, (character) => PLAIN_FORMS[character] ?? character)
    .normalize("NFC");
}

const SLUG_LENGTH = 80;
const PLAIN_SLUG = /^[a-z\d]+(?:-[a-z\d]+)*$/;

/** An address made of the words in `text`, in any script. Empty when `text` has no words. */
export function slugify(text: string): string {
  if (text.length <= SLUG_LENGTH && PLAIN_SLUG.test(text)) return text;
  const words = text
    .normalize("NFKC")
    .toLowerCase()
    // Only Latin letters lose their accents: Russian й is not и.
    .replace(/(?:\p{Script=Latin}\p{M}*)+/gu, fold)
    .replace(/['’]/g, "")
    // Keeps C, C++ and C# apart.
    .replace(/(?<=\p{L})\+\+/gu, " plus plus ")
    .replace(/(?<=\p{L})#(?![\p{L}\p{N}])/gu, " sharp ")
    .match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu);
  return [...(words ?? []).join("-")].slice(0, SLUG_LENGTH).join("").replace(/-$/, "");
}

/** The first choice of slug for a name. A name without words, such as an emoji, is spelled in hex. */
export function slugForName(name: string): string {
  const codes = (): string[] => [...name].map((each) => each.codePointAt(0)?.toString(16) ?? "");
  return slugify(name) || slugify(codes().join(" "));
}

/**
 * Spaces, punctuation other than the dot of ".NET", invisible characters, and the dot that İ keeps in
 * lower case. PostgreSQL reads this pattern too, so it has no Unicode properties.
 */
export const IGNORED_IN_NAMES: RegExp =
  /[\s!"#%&'()*,/:;?@[\\\]_`{}¡«·»¿\u00ad\u02bc\u060c\u061f\u200b-\u2027\u3001\u3002\u3008-\u3011\u30fb-]|\ufe0f|(?<=.)\.|(?<=i)\u0307/g;

/** Spellings of one name have one key. Unlike a slug, it keeps accents, and symbols such as +. */
export function nameKey(name: string): string {
  const letters = name.normalize("NFKC").toLowerCase().replace(IGNORED_IN_NAMES, "");
  return `${slugForName(name)} ${letters}`;
}

/** Whether `plain` is `name` without its accents. */
export function addsAccents(name: string, plain: string): boolean {
  if (slugForName(name) !== slugForName(plain)) return false;
  return nameKey(fold(name)) === nameKey(plain) && nameKey(name) !== nameKey(plain);
}

/** "2 MB", "16 kB". */
export function sizeOf(bytes: number): string {
  return bytes >= MEGABYTE ? `${bytes / MEGABYTE} MB` : `${bytes / 1024} kB`;
}

/** "1 post", "1,200 posts". */
export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
