import { database } from "../../db/connection";
import { siteValues } from "../../db/schema";
import { model } from "../scopes";

export const SiteValue = model(database, siteValues)
  .scope("icon", (values) => values.where({ name: "icon" }))
  .define();
