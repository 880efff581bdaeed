import type { ChangeEvent, ReactNode } from "react";
import type { EditorContext } from "@/lib/posts/edited-post";
import { Field, FieldErrors } from "../../forms/field";
import type { FieldName } from "../saving/fields";
import { presentPost } from "../saving/status";
import type { Editing } from "../saving/use-session";
import { Textarea } from "../textarea";
import { CoverField } from "./cover-field";
import { PostActions } from "./post-actions";
import { SlugField } from "./slug-field";
import { TagsField } from "./tags-field";

/** Everything about a post other than its title and body. */
export function Panel({ context, ...editing }: Editing & { context: EditorContext }): ReactNode {
  const { session, state } = editing;
  const { fields, problems } = state;
  const post = presentPost(state);
  const bound = (name: FieldName) => ({
    name,
    value: fields[name],
    onChange: ({ target }: ChangeEvent<{ value: string }>) =>
      session.edit({ [name]: target.value }),
  });

  return (
    <section id="_details" aria-label="Details" className="editor-panel">
      <FieldErrors value={problems}>
        <SlugField {...editing} />
        <TagsField {...editing} names={context.tagNames} />
        <Field label="Author" list="_authors" {...bound("author")} />
        <datalist id="_authors">
          {context.authorNames.map((name) => (
            <option key={name} value={name} />
          ))}
        </datalist>
        <Field
          label="Date"
          type="datetime-local"
          max="9999-12-31T23:59"
          hint={`In ${context.timeZone}. Blank is now, and a later date schedules.`}
          {...bound("publishedAt")}
        />
        <div>
          <label htmlFor="_description" className="eyebrow mb-1.5 block">
            Description
          </label>
          <Textarea
            isLive={state.isLive}
            id="_description"
            rows={2}
            className="field field-sizing-content min-h-16"
            placeholder="For lists, feeds and share cards"
            aria-invalid={problems.description !== undefined}
            aria-describedby="_description-note"
            {...bound("description")}
          />
          <p id="_description-note" className="field-error empty:hidden">
            {problems.description}
          </p>
        </div>
        <CoverField {...editing} />
        <div>
          <label htmlFor="_kind" className="eyebrow mb-1.5 block">
            Kind
          </label>
          <select id="_kind" className="field" aria-describedby="_kind-note" {...bound("kind")}>
            <option value="post">Post</option>
            <option value="page">Page, in no list or feed</option>
          </select>
          <p id="_kind-note" className="field-error empty:hidden">
            {problems.kind}
          </p>
        </div>
      </FieldErrors>
      {post && <PostActions session={session} post={post} isLive={state.isLive} />}
    </section>
  );
}
