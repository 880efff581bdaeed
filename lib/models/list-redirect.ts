import { database } from "../../db/connection";
import { listRedirects } from "../../db/schema";
import { model } from "../scopes";

export const ListRedirect = model(database, listRedirects).define();
