import { hash } from "node:crypto";
import type { Site } from "./index";

// The form of Settings says what it showed, as a short hash of each setting. A save then writes only the
// settings that were edited, so two accounts conflict only if they both edit the same one.

const SETTINGS = ["title", "description", "links", "icon"] as const;

type Setting = (typeof SETTINGS)[number];

/** The value of the form's field `seen`. */
export function fingerprintOf(site: Site): string {
  return SETTINGS.map((name) => hashOf(site[name])).join(" ");
}

/** Those of the `given` settings that are not as the form showed them. */
export function editsIn(given: Partial<Site>, seen: string): Partial<Site> {
  const edited = SETTINGS.filter((name) => name in given && !wasSeen(given, name, seen));
  return Object.fromEntries(edited.map((name) => [name, given[name]]));
}

/** The edited settings that somebody else has meanwhile given another value. */
export function clashesOf(edits: Partial<Site>, present: Site, seen: string): Setting[] {
  return SETTINGS.filter(
    (name) =>
      name in edits &&
      !wasSeen(present, name, seen) &&
      hashOf(edits[name]) !== hashOf(present[name]),
  );
}

function wasSeen(site: Partial<Site>, name: Setting, seen: string): boolean {
  return hashOf(site[name]) === seen.split(" ")[SETTINGS.indexOf(name)];
}

function hashOf(value: Site[Setting] | undefined): string {
  return hash("sha256", JSON.stringify(value ?? null), "base64url").slice(0, 16);
}
