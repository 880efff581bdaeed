const BLOCKS =
  "address|article|aside|blockquote|caption|col|colgroup|dd|details|div|dl|dt|fieldset|figcaption|figure|footer|form|h[1-6]|header|hr|legend|li|nav|ol|p|pre|script|section|style|summary|table|tbody|td|tfoot|th|thead|tr|ul";
const BLOCK_TAG = new RegExp(`(</?(?:${BLOCKS})(?:[\\s/][^<>]*)?>)`, "i");
/** Elements that contain text directly. They get <p> tags only if they have several paragraphs. */
const OPENS_TEXT =
  /^<(?:address|caption|d[dt]|figcaption|figure|h[1-6]|legend|li|p|pre|script|style|summary|t[dh])\b/i;

/** A classic post marks a paragraph with a blank line, and a line break with a new line. */
export function withParagraphs(html: string): string {
  const parts = html
    .replace(/<[a-z][^<>]*>/gi, (tag) => tag.replaceAll("\n", " "))
    .split(BLOCK_TAG);
  return parts
    .map((part, index) => {
      const isTag = index % 2 === 1;
      if (isTag || part.trim() === "") return part;
      const paragraphs = part
        .trim()
        .split(/\n\s*\n/)
        .map(withLineBreaks);
      const isBare = paragraphs.length === 1 && OPENS_TEXT.test(parts[index - 1] ?? "");
      return isBare ? paragraphs.join("") : paragraphs.map((text) => `\n<p>${text}</p>\n`).join("");
    })
    .join("")
    .trim();
}

function withLineBreaks(text: string): string {
  return text.replace(/(?:<br\s*\/?>[ \t]*)?\n/gi, "<br>\n");
}
