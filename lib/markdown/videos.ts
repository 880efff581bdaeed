import { decodeHTML, escapeUTF8 } from "entities";
import type { BodyFormat } from "../../db/schema";
import { textOf } from "./sanitised-text";
import { videoAt } from "./video-address";

const CODE_OR_PARAGRAPH = /<pre\b.*?<\/pre>|(<p\b[^>]*>)(.*?)<\/p>/gs;
const LINE_BREAK = /((?:<br \/>)?\n|<br \/>)/;
const TEXT_OR_LINK = /^(?:[^<]+|<a href="([^"]*)"[^>]*>[^<]+<\/a>)$/;

/**
 * Marks each video's address that has a line to itself in sanitised HTML. It stays a link, which the
 * stylesheet draws as a player, and which `Prose` swaps for the real one when it is clicked.
 */
export function markVideos(html: string, format: BodyFormat): string {
  if (!/youtu|vimeo/i.test(html)) return html;
  return html.replace(CODE_OR_PARAGRAPH, (whole, open?: string, inner = "") => {
    if (!open) return whole;
    // A new line means nothing in HTML, so there the address must be alone in its paragraph.
    const lines: string[] = format === "html" ? [inner] : inner.split(LINE_BREAK);
    return `${open}${lines.map((line) => playerFor(line.trim()) ?? line).join("")}</p>`;
  });
}

function playerFor(line: string): string | undefined {
  const match = TEXT_OR_LINK.exec(line);
  if (!match) return undefined;
  const text = textOf(line).trim();
  const href = match[1] === undefined ? text : decodeHTML(match[1]);
  // A link with words of its own, or that leads elsewhere than it says, is meant as a link.
  const video = videoAt(text);
  if (!video || videoAt(href)?.player !== video.player) return undefined;

  const address = escapeUTF8(href.replace(/^(?=www\.)/, "https://"));
  const attributes = `href="${address}" class="video" data-player="${escapeUTF8(video.player)}"`;
  const label = `<span class="video-label">Play video from ${video.site} </span>`;
  return `<a ${attributes} data-title="${video.site} video">${label}${escapeUTF8(text)}</a>`;
}
