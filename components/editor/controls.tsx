import type { ComponentProps, MouseEvent, ReactNode } from "react";
import type { Move } from "./saving/requests";
import type { EditingSession } from "./saving/session";

/** Submits the plain form, or, given JavaScript, calls `onPress` instead. */
export function SubmitButton({
  onPress,
  className = "button",
  ...button
}: ComponentProps<"button"> & { onPress(): void }): ReactNode {
  function onClick(event: MouseEvent): void {
    event.preventDefault();
    // By the second click of a double click, another button may have taken this one's place.
    if (event.detail < 2) onPress();
  }
  return <button type="submit" className={className} onClick={onClick} {...button} />;
}

interface MoveProps {
  session: EditingSession;
  move: Move;
  className?: string;
}

export function MoveButton({ session, move, className }: MoveProps): ReactNode {
  const [name, value] = move.field ?? [];
  return (
    <SubmitButton
      name={name}
      value={value}
      className={className}
      onPress={() => session.save(move)}
    >
      {move.label}
    </SubmitButton>
  );
}

const LEAVING_MS = 3000;

/** A link out of the editor, which saves first so that the next page shows the latest words. */
export function LeavingLink({
  session,
  href,
  ...link
}: ComponentProps<"a"> & { session: EditingSession; href: string }): ReactNode {
  async function onClick(event: MouseEvent): Promise<void> {
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    // If no answer comes, the browser's copy has the text.
    await Promise.race([
      session.autosave(),
      new Promise((resolve) => setTimeout(resolve, LEAVING_MS)),
    ]);
    location.assign(href);
  }
  return <a {...link} href={href} onClick={onClick} />;
}

interface IconProps extends ComponentProps<"button"> {
  label: string;
  /** An SVG path on a 24 by 24 grid. */
  icon: string;
}

export function IconButton({ label, icon, ...button }: IconProps): ReactNode {
  return (
    <button type="button" className="editor-tool" aria-label={label} title={label} {...button}>
      <Icon path={icon} />
    </button>
  );
}

export function Icon({ path }: { path: string }): ReactNode {
  return (
    <svg viewBox="0 0 24 24" className="editor-icon" aria-hidden="true">
      <path d={path} />
    </svg>
  );
}

/** The hidden input behind a button that asks for images. */
export function ImageInput({
  onPick,
  ...input
}: ComponentProps<"input"> & { onPick(files: File[]): void }): ReactNode {
  return (
    <input
      type="file"
      accept="image/*"
      hidden
      onChange={({ target }) => {
        const files = [...(target.files ?? [])];
        // Otherwise the same file could not be chosen twice.
        target.value = "";
        if (files.length > 0) onPick(files);
      }}
      {...input}
    />
  );
}
