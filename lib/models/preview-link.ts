import { database } from "../../db/connection";
import { previewLinks } from "../../db/schema";
import { model } from "../scopes";

export const PreviewLink = model(database, previewLinks).define();
