import { type RefObject, useEffect, useEffectEvent, useRef, useState } from "react";
import { editPath } from "@/lib/urls/paths";
import type { EditedPost, PostFields } from "@/lib/writing/edited-post";
import { focusFirstError } from "../forms/field";
import { type SendFailure, send } from "../forms/send";
import { areSame, readFields, showFields } from "./fields";
import { forgetText, keepText, recallText } from "./unsaved-text";

export interface SaveOptions {
  status?: string;
  /** Keeps both texts after a conflict, or the text after its post was deleted. */
  asNewPost?: boolean;
  /** Saves over a conflicting change, which stays among the versions. */
  overRevision?: number;
}

export interface Editing {
  form: RefObject<HTMLFormElement | null>;
  /** The post as it was last saved. */
  post: EditedPost | undefined;
  progress: "untouched" | "unsaved" | "saving" | "saved";
  failure: (SendFailure & { attempt: SaveOptions }) | undefined;
  isRestored: boolean;
  noteEdit(): void;
  discard(): void;
  save(options?: SaveOptions): Promise<void>;
}

export function savePath(post: EditedPost | undefined): string {
  return post ? `/api/posts/${post.id}` : "/api/posts";
}

/** The text lives in the form's own controls, with a copy in the browser until it is saved. */
export function useEditing(opened: EditedPost | undefined, blank: PostFields): Editing {
  const form = useRef<HTMLFormElement>(null);
  const [post, setPost] = useState(opened);
  const [progress, setProgress] = useState<Editing["progress"]>("untouched");
  const [failure, setFailure] = useState<Editing["failure"]>();
  const [isRestored, setIsRestored] = useState(false);
  const text = useRef({ revision: opened?.revision, isSafe: true, isSaving: false });

  /** Gives whether the form differs from `saved`. */
  function keepUnsaved(saved: EditedPost | undefined): boolean {
    const fields = readFields(form.current as HTMLFormElement);
    const isUnsaved = !areSame(fields, saved?.fields ?? blank);
    if (!isUnsaved) {
      forgetText(saved?.id);
      text.current.revision = saved?.revision;
    }
    text.current.isSafe =
      !isUnsaved || keepText(saved?.id, { revision: text.current.revision, fields });
    return isUnsaved;
  }

  function noteEdit(): void {
    const isUnsaved = keepUnsaved(post);
    if (!text.current.isSaving) setProgress(isUnsaved ? "unsaved" : "untouched");
  }

  function discard(): void {
    if (form.current) showFields(form.current, post?.fields ?? blank);
    setIsRestored(false);
    setFailure(undefined);
    noteEdit();
  }

  async function save(attempt: SaveOptions = {}): Promise<void> {
    if (!form.current || text.current.isSaving) return;
    const typed = readFields(form.current);
    const body = new FormData(form.current);
    body.set("revision", String(attempt.overRevision ?? text.current.revision));
    if (attempt.status) body.set("status", attempt.status);
    if (attempt.asNewPost) body.delete("slug");

    text.current.isSaving = true;
    setProgress("saving");
    setFailure(undefined);
    const sent = await send<{ post: EditedPost }>(
      savePath(attempt.asNewPost ? undefined : post),
      body,
    );
    text.current.isSaving = false;
    if ("failure" in sent) {
      setFailure({ ...sent.failure, attempt });
      focusFirstError(form.current, sent.failure.fields);
      return noteEdit();
    }
    const saved = sent.outcome.post;
    forgetText(post?.id);
    text.current.revision = saved.revision;
    // What was typed while the save was on its way stays, as unsaved text.
    showFields(form.current, saved.fields, typed);
    setProgress(keepUnsaved(saved) ? "unsaved" : "saved");
    setPost(saved);
    setIsRestored(false);
    history.replaceState(null, "", editPath(saved));
  }

  const restore = useEffectEvent((): void => {
    const unsaved = recallText(opened?.id);
    const original = opened?.fields ?? blank;
    if (form.current && unsaved) {
      showFields(form.current, unsaved.fields);
      text.current.revision = unsaved.revision;
      keepText(opened?.id, unsaved);
      setIsRestored(!areSame(unsaved.fields, original));
    }
    noteEdit();
  });

  useEffect(() => {
    restore();
    const warn = (event: Event): void => {
      if (!text.current.isSafe) event.preventDefault();
    };
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, []);

  return { form, post, progress, failure, isRestored, noteEdit, discard, save };
}
