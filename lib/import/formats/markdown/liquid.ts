import { type Fields, plainKey, textOf } from "../../reading/loose";
import type { Shield } from "../../reading/shield";

// Nothing here runs a template. The few tags whose meaning is fixed are rewritten as Markdown.

const block = (name: string): RegExp =>
  new RegExp(
    `\\{%-?\\s*${name}\\b([^%]{0,200})%\\}([\\s\\S]*?)(\\{%-?\\s*end${name}\\s*-?%\\}|$)`,
    "g",
  );

export function fenced(code: string, language = ""): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `\n${fence}${language}\n${code.replace(/^[ \t]*\n|\n[ \t]*$/g, "")}\n${fence}\n`;
}

/** The tags that Liquid reads even inside code. */
export function withoutLiquidBlocks(body: string, shield: Shield): string {
  return body
    .replace(block("raw"), (whole, _, text: string, end) =>
      // Only the braces are hidden, so that a fence inside is still seen as one.
      end ? text.replace(/^\n/, "").replaceAll("{", () => shield.hide("{")) : whole,
    )
    .replace(block("comment"), (whole, _, _text, end) => (end ? "" : whole))
    .replace(block("highlight"), (whole, options: string, code, end) =>
      end ? fenced(code, /[\w+#]+/.exec(options)?.[0]) : whole,
    );
}

export function withoutLiquidLinks(
  text: string,
  variables: Record<"site" | "page", Fields>,
): string {
  return (
    text
      .replace(/\{%-?\s*post_url\s+([^\s%]+)\s*-?%\}/g, "/$1.md")
      .replace(/\{%-?\s*link\s+\/?([^\s%]+)\s*-?%\}/g, "/$1")
      .replace(/\{\{-?\s*site\.(?:base)?url\s*-?\}\}/g, "")
      .replace(
        /\{\{-?\s*(["'])([^"'{}]*)\1\s*\|\s*(?:(?:relative_|absolute_)?url|prepend:\s*site\.baseurl)\s*-?\}\}/g,
        "$2",
      )
      .replace(
        /\{\{-?\s*(site|page)\s*\.(\w+)\s*-?\}\}/g,
        (tag, owner: "site" | "page", key) => textOf(variables[owner][plainKey(key)]) ?? tag,
      )
      // Kramdown's attribute lists, such as {:.note} and {:toc}.
      .replace(/\{:[^{}\n]{0,200}\}/g, "")
  );
}
