import { database } from "../../db/connection";
import { authorRedirects } from "../../db/schema";
import { model } from "../scopes";

export const AuthorRedirect = model(database, authorRedirects).define();
