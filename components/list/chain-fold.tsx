"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";

interface Props {
  isOpen: boolean;
  /** The address at which the server draws the fold in its other state. */
  toggled: string;
  children: ReactNode;
}

export function ChainFold({ isOpen, toggled, children }: Props): ReactNode {
  const router = useRouter();
  return (
    <details
      className="chain"
      open={isOpen}
      onToggle={({ currentTarget }) => {
        // Offline, Next.js would leave for the browser's error page.
        if (currentTarget.open !== isOpen && navigator.onLine)
          router.replace(toggled, { scroll: false });
      }}
    >
      {children}
    </details>
  );
}
