import type { ReactNode } from "react";
import type { Failure } from "@/lib/http/failure";
import { POSTS_PATH } from "@/lib/urls/paths";
import { Message } from "./message";
import { Meta } from "./meta";

export function FailureMessage({ failure: { title, detail } }: { failure: Failure }): ReactNode {
  return (
    <Message title={title}>
      <Meta title={title} />
      <p>{detail}</p>
      <a href={POSTS_PATH} className="button">
        Go to the posts
      </a>
    </Message>
  );
}
