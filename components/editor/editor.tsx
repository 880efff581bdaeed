"use client";

import type { KeyboardEvent, ReactNode, SubmitEvent } from "react";
import { editPath } from "@/lib/urls/paths";
import type { EditedPost } from "@/lib/writing/edited-post";
import { Field, FieldErrors } from "../forms/field";
import { BodyField } from "./body-field";
import { SaveFailure } from "./save-failure";
import { savePath, useEditing } from "./use-editing";

const PROGRESS = { untouched: "", unsaved: "Unsaved changes", saving: "Saving…", saved: "Saved" };

/** The statuses that a post can move to from each, with their buttons' labels. */
const MOVES = {
  draft: { published: "Publish", archived: "Archive" },
  published: { draft: "Unpublish", archived: "Archive" },
  archived: { published: "Publish", draft: "Move to drafts" },
};

export function Editor({ post: opened, author }: { post?: EditedPost; author: string }): ReactNode {
  const first = opened?.fields ?? {
    title: "",
    slug: "",
    author,
    tags: "",
    body: "",
    description: "",
    cover: "",
    kind: "post",
    publishedAt: "",
  };
  const editing = useEditing(opened, first);
  const { post } = editing;
  const format = post?.format ?? "markdown";
  const moves = post ? MOVES[post.status] : { published: "Publish" };

  function onSubmit(event: SubmitEvent): void {
    event.preventDefault();
    void editing.save({ status: event.nativeEvent.submitter?.getAttribute("value") ?? undefined });
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== "s" || !(event.metaKey || event.ctrlKey)) return;
    event.preventDefault();
    void editing.save();
  }

  return (
    <form
      ref={editing.form}
      action={savePath(post)}
      method="post"
      autoComplete="off"
      className="mx-auto max-w-3xl space-y-5"
      onInput={editing.noteEdit}
      onKeyDown={onKeyDown}
      onSubmit={onSubmit}
    >
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2 text-sm">
        <h1 className="font-serif text-3xl font-medium">{post ? "Edit post" : "New post"}</h1>
        {post && <span className="badge">{post.status}</span>}
        {post && (
          <nav aria-label="This post" className="ml-auto flex gap-4">
            <a href={post.path} className="link">
              View
            </a>
            <a href={`${editPath(post)}/versions`} className="link">
              Versions
            </a>
            <a href={`${editPath(post)}/delete`} className="link">
              Delete
            </a>
          </nav>
        )}
      </div>
      {editing.isRestored && (
        <p className="notice">
          {"Text that you had not saved is restored. "}
          <button type="button" className="link" onClick={editing.discard}>
            Discard it
          </button>
        </p>
      )}
      <input type="hidden" name="revision" value={post?.revision ?? ""} />
      <input type="hidden" name="format" value={format} />
      <FieldErrors value={editing.failure?.fields}>
        <Field
          name="title"
          label="Title"
          defaultValue={first.title}
          className="font-serif text-2xl"
        />
        <div className="grid gap-5 sm:grid-cols-3">
          <Field
            name="slug"
            label="Slug"
            defaultValue={first.slug}
            hint="If blank, made from the title."
          />
          <Field
            name="tags"
            label="Tags"
            defaultValue={first.tags}
            hint="With commas between them."
          />
          <Field name="author" label="Author" defaultValue={first.author} />
        </div>
        <BodyField defaultValue={first.body} format={format} />
      </FieldErrors>
      <div className="sticky bottom-0 space-y-3 border-t border-rule bg-paper py-3">
        <SaveFailure editing={editing} />
        <div className="flex flex-wrap items-center gap-3">
          <button type="submit" className="button button-main">
            {post ? "Save" : "Save draft"}
          </button>
          {Object.entries(moves).map(([status, label]) => (
            <button key={status} type="submit" name="status" value={status} className="button">
              {label}
            </button>
          ))}
          <p role="status" className="text-sm text-muted">
            {PROGRESS[editing.progress]}
          </p>
        </div>
      </div>
    </form>
  );
}
