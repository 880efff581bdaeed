import { Post } from "@/lib/models/post";
import { POSTS_PATH } from "@/lib/urls/paths";
import { listPage } from "../_server/list-page";

export default listPage(({ viewer }) => ({
  posts: Post.visibleTo(viewer),
  source: "Post",
  heading: "Posts",
  path: POSTS_PATH,
}));
