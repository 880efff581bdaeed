"use client";

import {
  type KeyboardEvent,
  type ReactNode,
  type UIEvent,
  useEffect,
  useEffectEvent,
  useRef,
} from "react";
import { flushSync } from "react-dom";
import { BLANK_FIELDS } from "@/lib/posts/blank-fields";
import type { EditedPost, EditorContext, PostFields } from "@/lib/posts/edited-post";
import { focusFirstError } from "../forms/field";
import { FormId } from "../forms/form-id";
import { Bar } from "./bar";
import { Notices } from "./notices";
import { Panel } from "./panel/panel";
import { Preview } from "./preview";
import { isPlainDraft, SAVE_DRAFT } from "./saving/moves";
import { savePath } from "./saving/requests";
import { useSession } from "./saving/use-session";
import { usePane } from "./use-pane";
import { WritingPane } from "./writing-pane";

interface Props {
  post?: EditedPost;
  /** What a new post starts with. */
  defaults?: Partial<PostFields>;
  context: EditorContext;
  /** When the page was rendered. */
  serverTime: number;
}

/** A plain form that works as it is, and that saves itself once its scripts have loaded. */
export function Editor({ post: opened, defaults, context, serverTime }: Props): ReactNode {
  const form = useRef<HTMLFormElement>(null);
  const previewElement = useRef<HTMLElement>(null);
  const editing = useSession(form, opened, { ...BLANK_FIELDS, ...defaults }, serverTime);
  const { session, state } = editing;
  const { post, fields, failure } = state;
  const format = post?.format ?? "markdown";
  // The same widths are in app/styles/editor.css.
  const preview = usePane("preview", "64rem");
  const panel = usePane("panel", "80rem");

  const revealProblems = useEffectEvent((problems: Readonly<Record<string, string>>): void => {
    const isInText = "title" in problems || "body" in problems;
    flushSync(() => {
      if (!isInText || !panel.isBeside) panel.show(!isInText);
      if (!preview.isBeside) preview.show(false);
    });
    if (form.current) focusFirstError(form.current, problems);
  });

  useEffect(() => {
    const problems = failure?.move && failure.fields;
    if (problems) queueMicrotask(() => revealProblems(problems));
  }, [failure]);

  useEffect(() => {
    if (!opened && document.activeElement === document.body)
      document.getElementById("_title")?.focus();
  }, [opened]);

  useEffect(() => {
    const onShortcut = (event: globalThis.KeyboardEvent): void => {
      if (event.key !== "s" || !(event.metaKey || event.ctrlKey)) return;
      event.preventDefault();
      // A habit of pressing Ctrl+S must not put half a sentence before readers.
      void (isPlainDraft(session.getState().post) ? session.save(SAVE_DRAFT) : session.autosave());
    };
    addEventListener("keydown", onShortcut);
    return () => removeEventListener("keydown", onShortcut);
  }, [session]);

  function onKeyDown(event: KeyboardEvent<HTMLFormElement>): void {
    if (event.nativeEvent.isComposing) return;
    // Enter in a field would press the form's first button, which may be Update.
    if (event.key === "Enter" && event.target instanceof HTMLInputElement) event.preventDefault();
    if (event.key === "Escape" && panel.isShown && !panel.isBeside) {
      panel.show(false);
      event.currentTarget.querySelector<HTMLElement>("[aria-controls=_details]")?.focus();
    }
  }

  function scrollPreview({ currentTarget: text }: UIEvent<HTMLElement>): void {
    const range = (pane: HTMLElement): number => Math.max(1, pane.scrollHeight - pane.clientHeight);
    const pane = previewElement.current;
    if (pane) pane.scrollTop = (text.scrollTop / range(text)) * range(pane);
  }

  return (
    <form
      ref={form}
      action={savePath(post)}
      method="post"
      // Without scripts, it is the browser that brings the text back after a refused save.
      autoComplete={state.isLive ? "off" : undefined}
      className="editor"
      data-live={state.isLive || undefined}
      data-preview={preview.choice}
      data-panel={panel.choice}
      onKeyDown={onKeyDown}
      onSubmit={(event) => event.preventDefault()}
    >
      <h1 className="sr-only">{`${post ? "Edit" : "New"} ${fields.kind}`}</h1>
      <input type="hidden" name="revision" value={post?.revision ?? ""} />
      <input type="hidden" name="pendingRevision" value={post?.pendingRevision ?? 0} />
      <input type="hidden" name="seenTags" value={state.sent.tags} />
      <input type="hidden" name="seenAuthor" value={state.sent.author} />
      {post?.isScheduled && <input type="hidden" name="wasScheduled" value="1" />}
      <FormId />
      <input type="hidden" name="format" value={format} />
      <Bar {...editing} timeZone={context.timeZone} preview={preview} panel={panel} />
      <Notices {...editing} />
      <div className="editor-panes">
        <WritingPane {...editing} onScroll={scrollPreview} />
        <Preview
          ref={previewElement}
          title={fields.title}
          description={fields.description}
          cover={fields.cover && post?.fields.cover}
          body={fields.body}
          format={format}
          isShown={preview.isShown}
        />
        <Panel {...editing} context={context} />
      </div>
    </form>
  );
}
