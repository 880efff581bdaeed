import { postListJson } from "@/lib/listing/post-list-json";
import { Post } from "@/lib/models/post";
import { toEditedPost } from "@/lib/posts/edited-post";
import { notesOnSave } from "@/lib/posts/notes";
import { readPostForm } from "@/lib/posts/post-form";
import { createPost } from "@/lib/posts/saving";
import { editPath } from "@/lib/urls/paths";
import { authorAction } from "../../_server/action";
import { route } from "../../_server/route";

export const GET = route(async ({ query, viewer }) =>
  Response.json(await postListJson(Post.visibleTo(viewer), query)),
);

export const POST = authorAction(async ({ fields }) => {
  const given = readPostForm(fields);
  const post = await createPost(given);
  return {
    location: editPath(post),
    post: await toEditedPost(post),
    notes: notesOnSave(given, post),
  };
});
