import { basename, dirname } from "node:path/posix";
import type { ImportReport } from "../../report";
import { HTML_FILE } from "./naming";
import type { Site } from "./site";
import { within } from "./tree";

/** Staticman and its like keep each comment in a file. */
const COMMENT_FILE = /(?:^|\/)(?:_?data\/comments|_comments)\/.*\.(?:ya?ml|json|toml|md)$/;
const OTHER_MARKUP = /\.(?:adoc|asciidoc|org|rst|textile|pandoc|rmd|ipynb|mdoc)$/i;
const TEMPLATE = /\.(?:astro|njk|liquid|webc|ejs|pug|gotmpl|11ty\.js)$/;

/** Counts the writing in a site that is not in its Markdown or HTML files. */
export function noteLeftBehind({ tree, engine, entries }: Site, report: ImportReport): void {
  const comments = new Map<string, number>();
  for (const folder of tree.filesLike(COMMENT_FILE).map(dirname)) {
    comments.set(folder, (comments.get(folder) ?? 0) + 1);
  }
  // Converters from WordPress put them in the front matter.
  for (const { file, fields } of entries) {
    if (Array.isArray(fields.comments)) comments.set(file, fields.comments.length);
  }
  for (const [place, count] of comments) report.noteMany("Left comments behind", place, count);

  const isContent = (file: string): boolean => engine.place(`${file}.md`, {}) !== undefined;
  for (const file of tree.filesLike(OTHER_MARKUP).filter(isContent)) {
    report.note("Left out a file that is neither Markdown nor HTML", file);
  }
  const read = new Set(entries.map(({ file }) => file));
  const copied = engine.staticFolders.filter(({ folder }) => /^(?:static|public)$/.test(folder));
  const wasServed = (file: string): boolean =>
    engine.name
      ? engine.place(file, {}) !== undefined || copied.some(({ folder }) => within(folder, file))
      : /(?:^|\/)content\//.test(`${basename(tree.root)}/${file}`);
  for (const file of tree.filesLike(HTML_FILE)) {
    if (!read.has(file) && wasServed(file)) report.note("Left out a standalone HTML file", file);
  }
  for (const file of engine.name ? tree.filesLike(TEMPLATE).filter(isContent) : []) {
    if (!file.includes("["))
      report.note("Left out a page that is a template, which is not run", file);
  }
}
