import Turndown from "turndown";

const FORMATTED =
  "a[href], b, strong, i, em, h1, h2, h3, h4, h5, h6, li, blockquote, code, img, td";

/** Copied HTML as Markdown, or nothing if it has no formatting that its plain text would lose. */
export function toMarkdown(html: string): string | undefined {
  const { body } = new DOMParser().parseFromString(withoutStyles(html), "text/html");
  readStyledText(body);
  if (!body.querySelector(FORMATTED)) return undefined;
  return new Turndown({
    headingStyle: "atx",
    codeBlockStyle: "fenced",
    bulletListMarker: "-",
    emDelimiter: "*",
    hr: "---",
  })
    .remove(["script", "title"])
    .addRule("image that is not on the web", {
      filter: (node) => node.matches("img:not([src^=http], [src^='/'])"),
      replacement: () => "",
    })
    .addRule("table cell", {
      filter: ["th", "td"],
      replacement: (text) =>
        ` ${text
          .trim()
          .replace(/\s*\n\s*/g, " ")
          .replaceAll("|", "\\|")} |`,
    })
    .addRule("table row", { filter: "tr", replacement: tableRow })
    .addRule("table section", { filter: ["thead", "tbody", "tfoot"], replacement: (rows) => rows })
    .turndown(body);
}

function tableRow(cells: string, row: HTMLElement): string {
  const isFirst = row.closest("table")?.rows[0] === row;
  return `|${cells}\n${isFirst ? `|${" --- |".repeat(row.children.length)}\n` : ""}`;
}

/** The Content-Security-Policy reports every style that is parsed, even outside the page. */
function withoutStyles(html: string): string {
  return html
    .replace(/<style\b.*?<\/style>/gis, "")
    .replace(/(<[a-z][^<>]*?\s)style=/gi, "$1data-style=");
}

/** Google Docs marks emphasis with styles, and wraps all that it copies in a <b> that is not bold. */
function readStyledText(body: HTMLElement): void {
  for (const element of body.querySelectorAll<HTMLElement>("b[data-style], span[data-style]")) {
    const style = element.dataset.style ?? "";
    const wrapIn = (name: string): void => {
      const wrapper = body.ownerDocument.createElement(name);
      wrapper.append(...element.childNodes);
      element.append(wrapper);
    };
    if (element.nodeName === "B") {
      if (/font-weight:\s*normal/.test(style)) element.replaceWith(...element.childNodes);
    } else if (!element.closest("h1, h2, h3, h4, h5, h6, b, strong, i, em, pre")) {
      if (/font-weight:\s*(?:bold|[6-9]00)/.test(style)) wrapIn("strong");
      if (/font-style:\s*italic/.test(style)) wrapIn("em");
    }
  }
}
