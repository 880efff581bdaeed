import { database } from "../../db/connection";
import { imageVariants } from "../../db/schema";
import { model } from "../scopes";

export const ImageVariant = model(database, imageVariants).define();
