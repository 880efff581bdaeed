import { Post } from "@/lib/models/post";
import { POSTS_PATH } from "@/lib/urls/paths";
import { listPage } from "../_server/list-page";
import { page } from "../_server/page";

export default page((visit) => {
  const posts = Post.visibleTo(visit.viewer);
  return listPage({ posts, source: "Post", heading: "Posts", path: POSTS_PATH }, visit);
});
