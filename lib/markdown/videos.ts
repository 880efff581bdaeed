import { decodeHTML, escapeUTF8 } from "entities";
import type { BodyFormat } from "../../db/schema";
import { textOf } from "./sanitised-text";
import { videoAt } from "./video-address";

const CODE_OR_PARAGRAPH = /<pre\b.*?<\/pre>|(<p\b[^>]*>)(.*?)<\/p>/gs;
const LINE_BREAK = /((?:<br \/>)?\n|<br \/>)/;
/** Markdown leaves an id's last dashes and underscores out of its link. */
const TEXT_OR_LINK = /^(?:[^<]+|<a href="([^"]*)"[^>]*>[^<]+<\/a>([_-]*))$/;
/** What the sanitiser makes of an `<iframe>`, which is how other blogs store a video. */
const EMBED = /<a href="([^"]*)" class="embed">([^<]*)<\/a>/g;

/**
 * Finds each video's address that has a line to itself in sanitised HTML, and makes it a link. With
 * `asPlayers`, the stylesheet draws that as a player, and `Prose` swaps it for the real one on a click.
 */
export function linkVideos(
  html: string,
  { format, asPlayers }: { format: BodyFormat; asPlayers: boolean },
): string {
  if (!/youtu|vimeo/i.test(html)) return html;
  const linked = (line: string): string => {
    const address = videoAddressIn(line.trim());
    return address ? link(address, escapeUTF8(address), asPlayers) : line;
  };
  return html
    .replace(CODE_OR_PARAGRAPH, (whole, open?: string, inner = "") => {
      // A new line means nothing in HTML, so there the address must be alone in its paragraph.
      const lines: string[] = format === "html" ? [inner] : inner.split(LINE_BREAK);
      return open ? `${open}${lines.map(linked).join("")}</p>` : whole;
    })
    .replace(EMBED, (whole, href: string, title: string) =>
      asPlayers && videoAt(decodeHTML(href)) ? link(decodeHTML(href), title, true) : whole,
    );
}

function videoAddressIn(line: string): string | undefined {
  const [whole, href, rest] = TEXT_OR_LINK.exec(line) ?? [];
  const text = textOf(whole ?? "").trim();
  const video = videoAt(text);
  // A link with words of its own, or that leads elsewhere than it says, is meant as a link.
  const target = href === undefined ? text : decodeHTML(href) + rest;
  if (!video || videoAt(target)?.player !== video.player) return undefined;
  return text.replace(/^(?=www\.)/, "https://");
}

function link(address: string, content: string, asPlayer: boolean): string {
  const href = `href="${escapeUTF8(address)}"`;
  const video = videoAt(address);
  if (!asPlayer || !video) return `<a ${href}>${content}</a>`;
  const player = `data-player="${escapeUTF8(video.player)}" data-title="${video.site} video"`;
  const label = `<span class="video-label">Play video from ${video.site} </span>`;
  return `<a ${href} class="video" ${player}>${label}${content}</a>`;
}
