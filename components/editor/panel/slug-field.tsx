import { type ReactNode, useState } from "react";
import { slugify } from "@/lib/helpers/text";
import { POSTS_PATH } from "@/lib/urls/paths";
import { Field } from "../../forms/field";
import type { Editing } from "../saving/use-session";

const UNUSUAL_IN_A_SLUG = /[^\p{Ll}\p{Lo}\p{Lm}\p{N}\p{M}._~-]/u;

/** A blank slug follows the title. The field then shows what that gives, ready to be edited. */
export function SlugField({ session, state: { fields, post, isLive } }: Editing): ReactNode {
  const [isTyping, setIsTyping] = useState(false);
  // Only the server knows whether it had to add a number.
  const isKnown = post?.slugFollowsTitle && post.fields.title === fields.title.trim();
  const slug = fields.slug || (isKnown ? post.fields.slug : slugify(fields.title));
  const isUnusual = fields.slug !== post?.fields.slug && UNUSUAL_IN_A_SLUG.test(fields.slug);
  const offer = isUnusual && slugify(fields.slug);
  const address = `${fields.kind === "page" ? "" : POSTS_PATH}/${slug}`;

  return (
    <div>
      <Field
        name="slug"
        label="Slug"
        value={isLive && !isTyping ? slug : fields.slug}
        placeholder={slug}
        hint={fields.slug ? address : "Follows the title until you edit it."}
        autoCapitalize="none"
        spellCheck={false}
        onChange={({ target }) => {
          setIsTyping(true);
          session.edit({ slug: target.value });
        }}
        onBlur={() => setIsTyping(false)}
      />
      {offer && (
        <button
          type="button"
          className="editor-suggestion mt-2"
          onClick={({ currentTarget }) => {
            currentTarget.parentElement?.querySelector("input")?.focus();
            session.edit({ slug: offer });
          }}
        >
          {`Use ${offer}`}
        </button>
      )}
    </div>
  );
}
