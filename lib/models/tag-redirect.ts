import { database } from "../../db/connection";
import { tagRedirects } from "../../db/schema";
import { model } from "../scopes";

export const TagRedirect = model(database, tagRedirects).define();
