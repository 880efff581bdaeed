import { escapeHtml, linkHtml, playerHtml } from "../../reading/html";
import type { BodyContext } from "./context";

const VIDEO_FILE = /\.(?:m4v|mov|mp4|ogv|webm)(?:\?|$)/i;
const AUDIO_FILE = /\.(?:aac|flac|m4a|mp3|oga|ogg|opus|wav)(?:\?|$)/i;

/**
 * Adds a player for each `enclosure` field, whose lines are an address, a size and a type. Podcast
 * plugins keep an episode only there. WordPress also makes one for each file that the body links to.
 */
export function withEnclosures(body: string, fields: string[], note: BodyContext["note"]): string {
  return fields.reduce((html, field) => {
    const [address = "", , type = ""] = field.split("\n").map((line) => line.trim());
    if (!/^(?:https?:)?\/\S+$/i.test(address)) {
      note("Left a custom field behind", "enclosure");
      return html;
    }
    const path = address.replace(/^https?:/i, "");
    if (html.includes(path) || html.includes(escapeHtml(path))) return html;
    note("Added a post's enclosure to its body", address);
    return `${html}\n\n${enclosureHtml(address, type)}`.trimStart();
  }, body);
}

function enclosureHtml(address: string, type: string): string {
  if (type.startsWith("audio/") || AUDIO_FILE.test(address)) return playerHtml("audio", address);
  if (type.startsWith("video/") || VIDEO_FILE.test(address)) return playerHtml("video", address);
  return `<p>${linkHtml(address)}</p>`;
}
