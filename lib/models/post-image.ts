import { database } from "../../db/connection";
import { postImages } from "../../db/schema";
import { model } from "../scopes";

export const PostImage = model(database, postImages).define();
