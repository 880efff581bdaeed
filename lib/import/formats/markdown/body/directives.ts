import { alert, alertKind } from "./markup";

const ADMONITION =
  /^::: ?(\w+)(?:\[(.*)\]| +(\S.*))?[ \t]*\n((?:(?! {0,3}:::).*\n){0,200}) {0,3}:::[ \t]*$/gm;

/** The directives that Astro's themes and markdown-it's plugins add to Markdown. */
export function withoutDirectives(text: string): string {
  return text
    .replace(/^::github\{repo="([\w./-]+)"\}$/gm, "<https://github.com/$1>")
    .replace(ADMONITION, (whole, word: string, label?: string, title = label, content = "") => {
      const kind = alertKind(word);
      return kind ? `${alert(kind, title, content)}\n` : whole;
    });
}
