import { isolateHistory } from "@codemirror/commands";
import type { EditorView } from "@codemirror/view";
import {
  type KeyboardEvent,
  type ReactNode,
  type UIEventHandler,
  useEffectEvent,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import type { Editing } from "./saving/use-session";
import { createView } from "./surface/create-view";
import { insertImages } from "./surface/images";
import { Textarea } from "./textarea";
import { Toolbar } from "./toolbar";

interface Props extends Editing {
  onScroll: UIEventHandler<HTMLElement>;
}

/** The title and the body. The body is a plain text area until CodeMirror takes its place. */
export function WritingPane({ session, state, onScroll }: Props): ReactNode {
  const { fields, problems, post } = state;
  const format = post?.format ?? "markdown";
  const hint = `Write in ${format === "html" ? "HTML" : "Markdown"}…`;
  const host = useRef<HTMLDivElement>(null);
  const textarea = useRef<HTMLTextAreaElement>(null);
  const [view, setView] = useState<EditorView>();
  const [imageProblem, setImageProblem] = useState<string>();
  const bodyProblem = imageProblem ?? problems.body;

  function onImages(target: EditorView, files: File[]): void {
    setImageProblem(undefined);
    session.waitFor(
      insertImages(target, files, format).then((problem) => {
        if (problem) setImageProblem(problem);
        return !problem;
      }),
    );
  }

  const takeOver = useEffectEvent((parent: HTMLElement): EditorView => {
    const plain = textarea.current;
    const onChange = (body: string): void => session.edit({ body });
    const created = createView({
      parent,
      doc: plain?.value ?? fields.body,
      selection: { anchor: plain?.selectionStart ?? 0, head: plain?.selectionEnd ?? 0 },
      hint,
      format,
      onChange,
      onImages,
    });
    if (document.activeElement === plain) created.focus();
    return created;
  });

  useLayoutEffect(() => {
    if (!host.current) return;
    const created = takeOver(host.current);
    setView(created);
    return () => created.destroy();
  }, []);

  // Text that comes from outside, as after Discard, is one more edit that can be undone.
  useLayoutEffect(() => {
    if (!view) return;
    const showBody = (): void => {
      const { body } = session.getState().fields;
      if (body === view.state.doc.toString()) return;
      const changes = { from: 0, to: view.state.doc.length, insert: body };
      view.dispatch({ changes, annotations: isolateHistory.of("full") });
    };
    showBody();
    return session.subscribe(showBody);
  }, [view, session]);

  function onTitleKey(event: KeyboardEvent): void {
    // Safari ends a composition before the Enter that confirms it, which has only this code.
    if (event.key !== "Enter" || event.nativeEvent.isComposing || event.keyCode === 229) return;
    event.preventDefault();
    view?.focus();
  }

  return (
    <div className="editor-writing">
      <Toolbar view={view} format={format} onImages={onImages} />
      <p id="_body-note" aria-live="polite" className="editor-problem">
        {bodyProblem}
      </p>
      <div className="editor-scroller" onScroll={onScroll}>
        <div className="editor-sheet">
          <div className="editor-title" data-text={fields.title}>
            <Textarea
              id="_title"
              isLive={state.isLive}
              name="title"
              aria-label="Title"
              placeholder="Title"
              rows={1}
              value={fields.title}
              aria-invalid={problems.title !== undefined}
              aria-describedby="_title-note"
              onChange={({ target }) => session.edit({ title: target.value.replace(/\n/g, " ") })}
              onKeyDown={onTitleKey}
            />
          </div>
          <p id="_title-note" className="field-error empty:hidden">
            {problems.title}
          </p>
          <div ref={host} className="editor-body" data-format={format}>
            {!view && (
              <Textarea
                id="_body"
                isLive={state.isLive}
                ref={textarea}
                name="body"
                aria-label="Body"
                placeholder={hint}
                value={fields.body}
                onChange={({ target }) => session.edit({ body: target.value })}
              />
            )}
          </div>
        </div>
      </div>
    </div>
  );
}
