"use client";

import { type ReactNode, useState } from "react";

interface Props {
  summary: string;
  isInUse: boolean;
  children: ReactNode;
}

/** Fields that are folded away until they are in use. Emptying them does not fold them again. */
export function Fold({ summary, isInUse, children }: Props): ReactNode {
  const [wasInUse, setWasInUse] = useState(isInUse);
  if (isInUse && !wasInUse) setWasInUse(true);
  return (
    <details open={wasInUse}>
      <summary className="eyebrow py-1 hover:text-ink">{summary}</summary>
      <div className="mt-2 space-y-3">{children}</div>
    </details>
  );
}
