import { database } from "../../db/connection";
import { postTags } from "../../db/schema";
import { model } from "../scopes";

export const PostTag = model(database, postTags).define();
