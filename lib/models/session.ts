import { database } from "../../db/connection";
import { sessions } from "../../db/schema";
import { model } from "../scopes";

export const Session = model(database, sessions).define();
