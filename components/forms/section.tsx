import type { ReactNode } from "react";

/** One of several forms on a page. */
export function Section({
  heading,
  children,
}: {
  heading: string;
  children: ReactNode;
}): ReactNode {
  return (
    <section className="mt-10 space-y-5 border-t border-rule pt-8">
      <h2 className="font-serif text-2xl font-medium text-ink">{heading}</h2>
      {children}
    </section>
  );
}
