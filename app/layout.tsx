import type { ReactNode } from "react";
import { settings } from "@/lib/helpers/settings";
import "./styles/index.css";

// Settings and posts are read for each request, so one build serves any blog.
export const dynamic = "force-dynamic";

export default function Layout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang={settings().BLOG_LANGUAGE}>
      <body className="mx-auto flex min-h-dvh max-w-5xl flex-col px-5 sm:px-8">{children}</body>
    </html>
  );
}
