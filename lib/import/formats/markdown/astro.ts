import { imageHtml } from "../../reading/html";
import { argumentsIn } from "../../reading/tag-arguments";

const IMPORT = /^import\s+(\w+)\s+from\s+["']([^"'\n]+)["']/gm;
/** In MDX, a paragraph that starts with one of these words is code. */
const MODULE_CODE = /(?<=^|\n\n)\n?(?:import|export)\s.*(?:\n.+)*/g;
const IMAGE = /<(?:Image|Picture|img)\s([^<>]*?)\/?>/g;
const COMPONENT = /<\/?[A-Z][\w.]*(?:\s(?:[^<>{}]|\{[^{}]{0,500}\}){0,1000})?\/?>/g;
const ADMONITION =
  /^:::(note|tip|info|important|warning|caution|danger)(?:\[(.*)\])?[ \t]*\n((?:(?!:::).*\n){0,200}):::[ \t]*$/gm;
const ALERTS: Partial<Record<string, string>> = { info: "note", danger: "caution" };

/** MDX without its code. Images stay, and so does the text inside components. */
export function withoutMdx(text: string, noteUnwrapped: (tag: string) => void): string {
  const imported = new Map([...text.matchAll(IMPORT)].map(([, name, path]) => [name, path]));
  const removed = (code: string): string => {
    if (!code.startsWith("</") && !/^\s*import/.test(code)) noteUnwrapped(code.trim());
    return "";
  };
  return text
    .replace(MODULE_CODE, removed)
    .replace(/\{\/\*[\s\S]*?(?:\*\/\}|$)/g, "")
    .replace(IMAGE, (tag, given) => {
      const { src, alt } = argumentsIn(given);
      return src ? imageHtml(imported.get(src.replace(/\.src$/, "")) ?? src, alt) : tag;
    })
    .replace(COMPONENT, removed);
}

/** The directives that Astro themes add to Markdown. */
export function withoutDirectives(text: string): string {
  return text
    .replace(/^::github\{repo="([\w./-]+)"\}$/gm, "<https://github.com/$1>")
    .replace(ADMONITION, (_, kind: string, title: string | undefined, content: string) => {
      const lines = [
        `[!${(ALERTS[kind] ?? kind).toUpperCase()}]`,
        ...(title ? [`**${title}**`, ""] : []),
        content.trimEnd(),
      ];
      return `${lines.join("\n").replace(/^/gm, "> ")}\n`;
    });
}
