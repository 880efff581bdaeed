import { database } from "../../db/connection";
import { receipts } from "../../db/schema";
import { ago } from "../helpers/calendar";
import { limits } from "../helpers/limits";
import { model, range } from "../scopes";

export const Receipt = model(database, receipts, { strict: true })
  .scope("expired", (all) =>
    all.where({ madeAt: range({ lt: ago({ days: limits.receiptDays }) }) }),
  )
  .define();
