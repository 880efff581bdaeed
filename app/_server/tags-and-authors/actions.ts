import { confirmedIn } from "@/lib/confirmations";
import { countOf } from "@/lib/helpers/text";
import type { Account } from "@/lib/models/viewer";
import type { Named, NameKind } from "@/lib/tags-and-authors/kinds";
import { findMerge, merge, rename, type Shown } from "@/lib/tags-and-authors/renaming";
import { nameEditPath } from "@/lib/urls/paths";
import { authorAction } from "../action";
import type { RouteHandler } from "../route";

// The forms that tags and authors have in common.

/** The tag or author as a form says that it was shown. */
export function shownIn(fields: URLSearchParams): Shown {
  // Sending a form turns each line break into CRLF.
  return { ...confirmedIn(fields), name: fields.get("seenName")?.replaceAll("\r\n", "\n") };
}

/** A program may rename without saying what it saw. */
export function renameAction(kind: NameKind): RouteHandler {
  return authorAction<"slug">(
    async ({ params, fields }, account) => {
      const shown = fields.has("count") ? shownIn(fields) : undefined;
      const result = await rename(kind, params.slug, Object.fromEntries(fields), shown);
      if ("takenBy" in result)
        return { location: mergeConfirmationPath(kind, params, result.takenBy) };
      const { renamed } = result;
      const notice = `The ${kind.noun} is now called “${renamed.name}”.`;
      return { location: await homeOf(kind, renamed, account), notice };
    },
    { formPage: (params) => nameEditPath(kind.pathOf(params)), isBulk: true },
  );
}

/** A form without a count has not been confirmed, and leads to the confirmation page. */
export function mergeAction(kind: NameKind): RouteHandler {
  return authorAction<"slug">(
    async ({ params, fields }, account) => {
      const form = Object.fromEntries(fields);
      if (!fields.has("count")) {
        const { target } = await findMerge(kind, params.slug, form);
        return { location: mergeConfirmationPath(kind, params, target) };
      }
      const { source, target } = await merge(kind, params.slug, form, shownIn(fields));
      const notice = `Merged “${source.name}” into “${target.name}”, on ${countOf(source.count, "post")}.`;
      return { location: await homeOf(kind, target, account), notice };
    },
    { formPage: (params) => nameEditPath(kind.pathOf(params)), isBulk: true },
  );
}

function mergeConfirmationPath(kind: NameKind, source: { slug: string }, target: Named): string {
  return `${nameEditPath(kind.pathOf(source))}/merge?${new URLSearchParams({ into: target.name })}`;
}

/** A name that only pages or the trash have has no list. */
async function homeOf(kind: NameKind, { slug }: Named, account: Account): Promise<string> {
  const hasList = await kind.where({ slug }).visibleTo(account).exists();
  return hasList ? kind.pathOf({ slug }) : kind.indexPath;
}
