import { DeleteQuestion } from "@/components/writing/delete-question";
import { Post } from "@/lib/models/post";
import { authorPage } from "../../../_server/page";
import { numberIn } from "../../../_server/visit";

export default authorPage<"id">(async ({ params }) => (
  <DeleteQuestion
    post={await Post.withPages().select("id", "revision", "title").find(numberIn(params.id))}
  />
));
