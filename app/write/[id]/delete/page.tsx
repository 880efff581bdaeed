import { DeleteConfirmation } from "@/components/writing/delete-confirmation";
import { Post } from "@/lib/models/post";
import { authorPage } from "../../../_server/page";
import { numberIn } from "../../../_server/visit";

export default authorPage<"id">(async ({ params }) => (
  <DeleteConfirmation
    post={await Post.withPages().select("id", "revision", "title").find(numberIn(params.id))}
  />
));
