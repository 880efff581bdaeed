import type { ReactNode } from "react";

interface Props {
  text: string | undefined;
  className?: string;
}

/** What the last form did, if there is anything to say. */
export function Notice({ text, className = "mb-4" }: Props): ReactNode {
  return (
    text && (
      <p role="status" className={`notice border-good ${className}`}>
        {text}
      </p>
    )
  );
}
