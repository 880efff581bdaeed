"use client";

import type { ReactNode } from "react";
import { Message } from "@/components/site/message";

/** The error boundary for failures in the browser. `page` reports those on the server. */
export default function ErrorPage({ retry }: { retry: () => void }): ReactNode {
  return (
    <main>
      <Message title="Something went wrong">
        <p>This page could not be shown.</p>
        <button type="button" className="button" onClick={retry}>
          Try again
        </button>
      </Message>
    </main>
  );
}
