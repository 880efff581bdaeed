import type { ReactNode } from "react";
import { settings } from "@/lib/helpers/settings";
import type { RefusedForm } from "@/lib/http/flash";
import { imagePath } from "@/lib/images";
import { DEFAULT_TITLE, type Site } from "@/lib/site";
import { LINK_FIELDS, siteFieldsFor } from "@/lib/site/form";
import { Field } from "../forms/field";
import { LiveForm } from "../forms/live-form";
import { refusalOf } from "../forms/refusal";

const ACTION = "/api/settings";
const BLANK_LINKS = 3;

interface Props {
  /** The site as it was saved. */
  site: Site;
  refused: RefusedForm | undefined;
}

export function SiteForm({ site, refused }: Props): ReactNode {
  const { BLOG_TITLE } = settings();
  const refusal = refusalOf(ACTION, refused);
  const values = siteFieldsFor(site, refusal);
  const firstFault = Object.keys(refusal?.fields ?? {})[0];
  const field = (name: string) => ({
    name,
    defaultValue: values[name],
    autoFocus: name === firstFault,
  });
  const lastLink = LINK_FIELDS.findLastIndex((row) => values[row.label] || values[row.address]);
  return (
    <LiveForm action={ACTION} encType="multipart/form-data" refusal={refusal}>
      <input type="hidden" name="seen" value={values.seen ?? ""} />
      <Field
        {...field("title")}
        label="Title"
        placeholder={BLOG_TITLE ?? DEFAULT_TITLE}
        hint={
          BLOG_TITLE &&
          `BLOG_TITLE is set on the server, so readers see “${BLOG_TITLE}”. This title applies once it is unset.`
        }
      />
      <Field
        {...field("description")}
        label="Description"
        hint="A sentence or two for the home page, the feed, search engines and share cards."
      />
      <div className="flex items-start gap-4 *:last:grow">
        {site.icon && (
          // biome-ignore lint/performance/noImgElement: Next.js's image route is turned off.
          <img
            src={imagePath({ name: site.icon })}
            alt="The present icon"
            className="mt-5 size-14 shrink-0 rounded-md object-cover"
          />
        )}
        <Field
          name="icon"
          label="Icon"
          type="file"
          accept="image/png,image/jpeg,image/gif,image/webp,image/avif"
          hint="A square image for the browser’s tab, and for share cards that have no other."
          className="file:mr-3 file:font-medium"
        />
      </div>
      {site.icon && (
        <label className="flex min-h-9 items-center gap-2.5 text-sm text-soft">
          <input
            className="size-4"
            type="checkbox"
            name="removeIcon"
            defaultChecked={"removeIcon" in values}
          />
          Remove the icon
        </label>
      )}
      <fieldset className="space-y-4 pt-3">
        <legend className="float-left mb-1 w-full font-serif text-xl font-medium text-ink">
          Navigation
        </legend>
        <p className="field-hint clear-left">
          Links at the top of every page. An address is a path such as /about, or starts with
          https:// or mailto:. Empty a row to remove its link, and save to get more rows.
        </p>
        {LINK_FIELDS.slice(0, lastLink + 1 + BLANK_LINKS).map((row, index) => (
          <div key={row.label} className="grid grid-cols-[2fr_3fr] gap-3">
            <Field {...field(row.label)} label={`Label ${index + 1}`} />
            <Field
              {...field(row.address)}
              label={`Address ${index + 1}`}
              inputMode="url"
              autoCapitalize="none"
            />
          </div>
        ))}
      </fieldset>
      <button type="submit" className="button button-main">
        Save settings
      </button>
    </LiveForm>
  );
}
