import { isolateHistory } from "@codemirror/commands";
import { type EditorState, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, WidgetType } from "@codemirror/view";
import type { BodyFormat } from "../saving/fields";
import { upload } from "../upload";

class UploadWidget extends WidgetType {
  toDOM(): HTMLElement {
    const properties = { className: "source-upload", textContent: "Uploading…" };
    return Object.assign(document.createElement("span"), properties);
  }
}

const marker = Decoration.widget({ widget: new UploadWidget(), side: -1 });
const started = StateEffect.define<symbol>();
const ended = StateEffect.define<symbol>();

/**
 * Where each upload will go, followed through the author's edits. A marker is drawn there but is
 * no part of the text, so it can never be saved.
 */
export const uploadMarkers: StateField<ReadonlyMap<symbol, number>> = StateField.define({
  create: (): ReadonlyMap<symbol, number> => new Map(),
  update(before, { changes, effects, newSelection }) {
    const places = new Map([...before].map(([id, place]) => [id, changes.mapPos(place)]));
    for (const effect of effects) {
      if (effect.is(started)) places.set(effect.value, newSelection.main.to);
      if (effect.is(ended)) places.delete(effect.value);
    }
    return places;
  },
  provide: (field) =>
    EditorView.decorations.from(field, (places) =>
      Decoration.set(
        [...places.values()].map((place) => marker.range(place)),
        true,
      ),
    ),
});

/** Uploads `files` and links to them where the caret is now. Gives what went wrong, if anything. */
export async function insertImages(
  view: EditorView,
  files: File[],
  format: BodyFormat,
): Promise<string | undefined> {
  const id = Symbol();
  view.dispatch({ effects: started.of(id) });
  view.focus();
  const uploads = await Promise.all(files.map(upload));

  const { state } = view;
  const from = state.field(uploadMarkers).get(id) ?? state.doc.length;
  const links = uploads.flatMap((each) => ("address" in each ? linkTo(each, format) : []));
  const changes = state.changes(
    links.length > 0 ? { from, insert: asParagraphs(links, state, from) } : [],
  );
  view.dispatch({
    changes,
    selection: state.selection.map(changes, 1),
    effects: ended.of(id),
    annotations: isolateHistory.of("full"),
  });
  return uploads.flatMap((each) => ("problem" in each ? each.problem : [])).join(" ") || undefined;
}

function linkTo({ address, name }: { address: string; name: string }, format: BodyFormat): string {
  const alt = name
    .replace(/\.\w+$/, "")
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
  return format === "html" ? `<img src="${address}" alt="${alt}">` : `![${alt}](${address})`;
}

/** Adds the blank lines that are missing around `place`. */
function asParagraphs(links: string[], state: EditorState, place: number): string {
  const before = `\n\n${state.sliceDoc(Math.max(0, place - 2), place)}`;
  const after = state.sliceDoc(place, place + 2);
  const missing = (breaks = ""): string => "\n\n".slice(breaks.length);
  return missing(/\n*$/.exec(before)?.[0]) + links.join("\n\n") + missing(/^\n*/.exec(after)?.[0]);
}
