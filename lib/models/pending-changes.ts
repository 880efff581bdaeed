import { database } from "../../db/connection";
import { pendingChanges } from "../../db/schema";
import { model } from "../scopes";

export const PendingChanges = model(database, pendingChanges).define();
