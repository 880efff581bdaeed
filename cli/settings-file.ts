// dotenv reads each setting. By itself it would skip a line that it cannot read, and a blog that
// loses its DATABASE_URL that way starts again empty. So this file first divides the text into
// settings, and refuses whatever is left over.
import { isUtf8 } from "node:buffer";
import { createReadStream, lstatSync, readlinkSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { parse } from "dotenv";
import { rootCause, UserError } from "../lib/helpers/errors";
import { LEADING_HOME } from "../lib/helpers/home-folder";
import { SETTING_NAMES } from "../lib/helpers/settings";
import { withoutUtf16 } from "../lib/import/reading/encoding";

const SPACE = String.raw`[^\S\n]*`;
const NAME = String.raw`${SPACE}(?:export[ \t]+)?(?<name>[\w.-]+)${SPACE}(?:=|:[ \t])${SPACE}`;
const QUOTED = String.raw`(?<quoted>(?<mark>["'\x60])(?:\\\k<mark>|(?!\k<mark>)[^])*\k<mark>)`;
/** A setting, whose quoted value may span lines, or else any one line. */
const ENTRY = new RegExp(
  String.raw`(?:${NAME}(?:${QUOTED};?${SPACE}(?:#[^\n]*)?|(?<bare>[^\n]*))|[^\n]*)\n`,
  "g",
);
const BLANK_OR_COMMENT = /^\s*(?:#|$)/;
const SWALLOWED_SETTING = /\n\s*(?:export\s+)?[A-Z][A-Z_]*\s*=[^=\n]/;
const NEVER_HAS_HASH = /^(?:PORT|HOST|BLOG_TIME_ZONE)$/;

/** Fills in the settings that the real environment leaves out. */
export async function loadSettingsFile(file: string): Promise<void> {
  for (const [name, value] of Object.entries(await readSettingsFile(file))) {
    process.env[name] ??= value;
  }
}

/** The settings in `file`, if there is one. A refusal never quotes a line, which may be secret. */
export async function readSettingsFile(
  file: string,
  warn: (message: string) => void = console.error,
): Promise<Record<string, string>> {
  if (!isPresent(file)) return {};
  const text = `${await textOf(file)}\n`.replace(/\r\n?/g, "\n");
  const found: Record<string, string> = {};
  for (const { 0: entry, index, groups = {} } of text.matchAll(ENTRY)) {
    if (BLANK_OR_COMMENT.test(entry)) continue;
    const { name = "", quoted, bare = "" } = groups;
    const fault = faultIn(entry, name, bare);
    const place = `${resolve(file)}, line ${text.slice(0, index).split("\n").length}`;
    if (fault) throw new UserError(`${place}: ${fault}.`);
    const value = quoted ? quotedValue(quoted) : bareValue(name, bare);
    const slip = slipIn(name, value, found[name]);
    if (slip) warn(`Warning: ${place}: ${slip}.`);
    found[name] = value;
  }
  return found;
}

function isPresent(file: string): boolean {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (stats || !lstatSync(file, { throwIfNoEntry: false })) return stats?.isFile() ?? false;
  throw new UserError(
    `${resolve(file)} links to ${readlinkSync(file)}, which is missing. Put that file back, or delete the link.`,
  );
}

/** What can be read but is probably not meant. It is no fault, as other programs share the file. */
function slipIn(name: string, value: string, earlier = ""): string | undefined {
  const setting = name.toUpperCase();
  if (!SETTING_NAMES.includes(setting)) return undefined;
  if (name !== setting) return `${name} is ignored. The setting is written ${setting}`;
  if (earlier.trim() && !value.trim()) return `this empty ${name} cancels the one above it`;
  if (name === "BLOG_DATA_DIR" && /^~|\$[{A-Z]/.test(value.replace(LEADING_HOME, "."))) {
    return "only a leading ~ or $HOME is expanded, so this folder's name is taken as it is";
  }
  return undefined;
}

async function textOf(file: string): Promise<string> {
  const bytes = await buffer(withoutUtf16(createReadStream(file))).catch((error: unknown) => {
    throw new UserError(`Cannot read ${resolve(file)}: ${rootCause(error).message}`);
  });
  // Without `stream`, some Node releases decode Windows-1252 as Latin-1.
  return new TextDecoder(isUtf8(bytes) ? "utf-8" : "windows-1252").decode(bytes, { stream: true });
}

function faultIn(entry: string, name: string, bare: string): string | undefined {
  if (entry.includes("\0")) return "the file mixes encodings. Save it as UTF-8";
  if (!name) return "write a setting as NAME=value, and start a comment with #";
  if (/^["'`]/.test(bare) || SWALLOWED_SETTING.test(entry)) {
    return "the value starts with a quote, and must end with the same one";
  }
  if (name === "BLOG_DATA_DIR" && /^[^#]*[^\s#]#/.test(bare)) {
    return "put the folder in quotes if # is part of its name, or a space before # for a comment";
  }
  return undefined;
}

function quotedValue(quoted: string): string {
  // Single quotes keep the backslashes of a Windows path, such as "D:\news".
  const isPath = /^"(?:[a-z]:|\.{1,2}|\\)\\[^']*$/i.test(quoted);
  const { value = "" } = parse(`value=${isPath ? `'${quoted.slice(1, -1)}'` : quoted}`);
  return quoted.startsWith('"') ? value.replaceAll('\\"', '"').replaceAll("\r", "\\r") : value;
}

/** As in a shell, a # inside a word starts no comment. dotenv would cut a password short there. */
function bareValue(name: string, bare: string): string {
  const isUrlWithComment = /^\w+:\/\/[^#]*#(?!\S*@)/.test(bare);
  if (NEVER_HAS_HASH.test(name) || isUrlWithComment) return parse(`value=${bare}`).value ?? "";
  return bare.replace(/(?:^|\s)#.*/s, "").trim();
}
