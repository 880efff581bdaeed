import type { ReactNode } from "react";

/** What the last form did, if there is anything to say. */
export function Notice({ text }: { text: string | undefined }): ReactNode {
  return (
    text && (
      <p role="status" className="notice mb-4 border-good">
        {text}
      </p>
    )
  );
}
