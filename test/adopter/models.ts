// These are exported with no annotation, so the compiler has to be able to name their types.
import { model, range } from "@scoped-blog/scopes";
import { db } from "./database.js";
import { makers, products, reviews, status, taggings, tags } from "./schema.js";

export const Review = model(db, reviews)
  .scope("glowing", (reviews) => reviews.where({ stars: range({ gte: 4 }) }))
  .define();

export const Product = model(db, products)
  .belongsTo("maker", makers, products.makerId)
  .hasMany("reviews", Review, reviews.productId)
  .hasMany("tags", tags, { from: taggings.productId, to: taggings.tagId })
  .scopes(status, (products, status) => products.where({ status }))
  .scope("fewerThan", (products, lt: number) => products.where({ stock: range({ lt }) }))
  .scope("scarce", (products) => products.fewerThan(10))
  .scope("named", (products, name?: string) => (name ? products.where({ name }) : null))
  .method("names", (products) => products.order("name").pluck("name"))
  .define();

export const Maker = model(db, makers)
  .hasMany("products", Product, products.makerId)
  .scope("active", (makers) => makers.where({ isActive: true }))
  .define();

export const shelf = Product.onSale().includes("maker").select("id", "makerId");
export const loadShelf = () => shelf.page({ size: 10 });
export const loadMaker = () => Maker.first();
export const unfinished = model(db, tags).scope("metal", (tags) => tags.where({ name: "metal" }));
