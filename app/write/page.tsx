import type { Viewport } from "next";
import { Editor } from "@/components/editor/editor";
import { Meta } from "@/components/site/meta";
import { editorContext } from "@/lib/posts/edited-post";
import { authorPage } from "../_server/page";

// A phone's keyboard shortens the editor, where it would otherwise push the bar off the screen.
export const viewport: Viewport = { interactiveWidget: "resizes-content" };

export default authorPage(async ({ query, viewer }) => {
  const kind = query.get("kind") === "page" ? "page" : "post";
  return (
    <>
      <Meta title={`New ${kind}`} />
      <Editor
        defaults={{ author: viewer.name, kind }}
        context={await editorContext()}
        serverTime={Date.now()}
      />
    </>
  );
});
