import "@scoped-blog/scopes/styles.css";
import type { Metadata } from "next";
import type { ReactNode } from "react";

export const metadata: Metadata = { title: "Tasks" };

export default function Layout({ children }: LayoutProps<"/">): ReactNode {
  return (
    <html lang="en">
      <body>
        <main>
          <h1>Tasks</h1>
          {children}
        </main>
      </body>
    </html>
  );
}
