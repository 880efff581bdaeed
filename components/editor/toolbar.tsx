import { redo, undo } from "@codemirror/commands";
import type { Command, EditorView } from "@codemirror/view";
import { type KeyboardEvent, type ReactNode, useRef, useState } from "react";
import { IconButton, ImageInput } from "./controls";
import type { BodyFormat } from "./saving/fields";
import { FORMATTING } from "./surface/formatting";

interface Props {
  view: EditorView | undefined;
  format: BodyFormat;
  onImages(view: EditorView, files: File[]): void;
}

const IMAGE_ICON = "M4 5h16v14H4zM4 16l5-5 4 4 2-2 5 5M15.5 9h.5";
const UNDO_ICON = "M8 5L4 9l4 4M4 9h10a5 5 0 0 1 0 10h-3";
const REDO_ICON = "M16 5l4 4-4 4M20 9H10a5 5 0 0 0 0 10h3";

/** One stop for Tab; the arrow keys move between its buttons. */
export function Toolbar({ view, format, onImages }: Props): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const [current, setCurrent] = useState(0);

  function pickImages(): boolean {
    picker.current?.click();
    return true;
  }

  const tools: { label: string; icon: string; key?: string; run: Command }[] = [
    ...FORMATTING.map(({ commands, ...tool }) => ({ ...tool, run: commands[format] })),
    { label: "Add image", icon: IMAGE_ICON, run: pickImages },
    { label: "Undo edit", icon: UNDO_ICON, key: "Mod-z", run: undo },
    { label: "Redo edit", icon: REDO_ICON, run: redo },
  ];

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const moves = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: -1 };
    if (!(event.key in moves)) return;
    event.preventDefault();
    const buttons = [...event.currentTarget.querySelectorAll("button")];
    buttons.at(moves[event.key as keyof typeof moves] % buttons.length)?.focus();
  }

  return (
    <div role="toolbar" aria-label="Formatting" className="editor-toolbar" onKeyDown={onKeyDown}>
      {tools.map(({ label, icon, key, run }, index) => (
        <IconButton
          key={label}
          label={label}
          icon={icon}
          title={view && key ? `${label} (${shortcutText(key)})` : label}
          tabIndex={index === current ? 0 : -1}
          onFocus={() => setCurrent(index)}
          // The text keeps the focus, so a phone's keyboard stays up.
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => {
            view?.focus();
            if (view) run(view);
          }}
        />
      ))}
      <ImageInput ref={picker} multiple onPick={(files) => view && onImages(view, files)} />
    </div>
  );
}

function shortcutText(key: string): string {
  const modifier = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl";
  return key
    .replace("Mod", modifier)
    .replace(/.$/, (letter) => letter.toUpperCase())
    .replaceAll("-", "+");
}
