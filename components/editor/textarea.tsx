import { type ComponentProps, type ReactNode, useLayoutEffect, useState } from "react";

interface Props extends ComponentProps<"textarea"> {
  id: string;
  isLive: boolean;
}

/** A text area that keeps its text and selection through hydration, which would reset both. */
export function Textarea({ isLive, value, ...textarea }: Props): ReactNode {
  const [early] = useState(() => {
    const element = globalThis.document?.querySelector<HTMLTextAreaElement>(`#${textarea.id}`);
    if (!element) return undefined;
    return { element, text: element.value, from: element.selectionStart, to: element.selectionEnd };
  });

  useLayoutEffect(() => {
    if (early?.element !== document.activeElement || early.element.value !== early.text) return;
    early.element.setSelectionRange(early.from, early.to);
  }, [early]);

  const text = isLive ? value : (early?.text ?? value);
  return <textarea {...textarea} value={text} suppressHydrationWarning />;
}
