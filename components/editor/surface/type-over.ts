import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

/**
 * Replaces a selection with what is typed, before the browser does. Chromium would carry the look
 * of the old text over in a `style` attribute, which the Content-Security-Policy refuses.
 */
export const typeOverSelection: Extension = EditorView.domEventHandlers({
  beforeinput({ inputType, data, cancelable, isComposing }, view) {
    if (inputType !== "insertText" || !data || !cancelable || isComposing) return false;
    if (view.state.selection.main.empty || getSelection()?.isCollapsed) return false;
    view.dispatch(view.state.replaceSelection(data), {
      scrollIntoView: true,
      userEvent: "input.type",
    });
    return true;
  },
});
