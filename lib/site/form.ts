import { z } from "zod";
import { limits } from "../helpers/limits";
import { invalidFields, validated } from "../helpers/validation";
import type { RefusedForm } from "../http/flash";
import { label } from "../models/post-record";
import { editsIn, fingerprintOf } from "./edits";
import type { NavigationLink, Site } from "./index";

export type SiteTexts = Omit<Site, "icon">;

/** The names of the two fields in each of the form's rows for a link. */
export const LINK_FIELDS = Array.from({ length: limits.navigationLinks }, (_, index) => ({
  label: `link${index + 1}Label`,
  address: `link${index + 1}Address`,
}));

const blankOr = (rule: z.ZodString): z.ZodType<string> =>
  z.preprocess((text) => String(text ?? "").trim() || undefined, rule.default(""));

const addressRule = label("the address", limits.addressCharacters).refine(
  isLinkAddress,
  "the address must start with /, https://, http:// or mailto:, and have no spaces",
);

const siteForm = z.object({
  title: blankOr(label("title", limits.nameCharacters)),
  description: blankOr(label("description", limits.siteDescriptionCharacters)),
  ...Object.fromEntries(
    LINK_FIELDS.flatMap((names) => [
      [names.label, blankOr(label("the label", limits.nameCharacters))],
      [names.address, blankOr(addressRule)],
    ]),
  ),
});

/** Browsers read a backslash as a slash, and a path that starts with two slashes as another site. */
function isLinkAddress(address: string): boolean {
  if (/[\s\p{Cc}\\]/u.test(address)) return false;
  if (address.startsWith("/")) return !address.startsWith("//");
  return /^(?:https?:\/\/|mailto:)[^/]/i.test(address) && URL.canParse(address);
}

/** A row that is left blank is no link. */
export function readSiteForm(fields: URLSearchParams): SiteTexts {
  const given: Record<string, string> = validated(siteForm, Object.fromEntries(fields));
  const links: NavigationLink[] = [];
  const faults: Record<string, string> = {};
  for (const names of LINK_FIELDS) {
    const [label, address] = [given[names.label], given[names.address]];
    if (label && address) links.push({ label, address });
    else if (label) faults[names.address] = `The link “${label}” needs an address.`;
    else if (address) faults[names.label] = `The link to ${address} needs a label.`;
  }
  if (Object.keys(faults).length > 0) throw invalidFields(faults);
  return { title: given.title ?? "", description: given.description ?? "", links };
}

/** The form's values. After a conflict they are the author's edits, on top of the present `site`. */
export function siteFieldsFor(site: Site, refusal?: RefusedForm): Record<string, string> {
  if (!refusal) return { ...toSiteFields(site), seen: fingerprintOf(site) };
  const { typed, isConflict } = refusal;
  if (!isConflict) return typed;
  const edits = editsIn(readSiteForm(new URLSearchParams(typed)), typed.seen ?? "");
  return { ...typed, ...toSiteFields({ ...site, ...edits }), seen: fingerprintOf(site) };
}

/** The fields that `readSiteForm` reads as `site`. */
function toSiteFields({ title, description, links }: SiteTexts): Record<string, string> {
  const rows = LINK_FIELDS.flatMap((names, index) => [
    [names.label, links[index]?.label ?? ""],
    [names.address, links[index]?.address ?? ""],
  ]);
  return { title, description, ...Object.fromEntries(rows) };
}
