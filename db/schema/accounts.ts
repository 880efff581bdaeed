import { boolean, index, integer, pgTable, primaryKey, text, timestamp } from "drizzle-orm/pg-core";

// The first four tables are Better Auth's, with the columns that it expects.

const time = { withTimezone: true } as const;
const record = {
  id: text("id").primaryKey(),
  createdAt: timestamp("created_at", time).notNull().defaultNow(),
  updatedAt: timestamp("updated_at", time).notNull().defaultNow(),
};

export const users = pgTable("users", {
  ...record,
  name: text("name").notNull(),
  email: text("email").notNull().unique(),
  emailVerified: boolean("email_verified").notNull().default(false),
  image: text("image"),
});

const ofUser = {
  userId: text("user_id")
    .notNull()
    .references(() => users.id, { onDelete: "cascade" }),
};

export const sessions = pgTable(
  "sessions",
  {
    ...record,
    ...ofUser,
    token: text("token").notNull().unique(),
    expiresAt: timestamp("expires_at", time).notNull(),
    ipAddress: text("ip_address"),
    userAgent: text("user_agent"),
  },
  // Finds the sessions to end when an account is removed or its password changes.
  (session) => [index("sessions_by_user").on(session.userId)],
);

export const credentials = pgTable("credentials", {
  ...record,
  ...ofUser,
  accountId: text("account_id").notNull(),
  providerId: text("provider_id").notNull(),
  password: text("password"),
  accessToken: text("access_token"),
  refreshToken: text("refresh_token"),
  idToken: text("id_token"),
  accessTokenExpiresAt: timestamp("access_token_expires_at", time),
  refreshTokenExpiresAt: timestamp("refresh_token_expires_at", time),
  scope: text("scope"),
});

export const verifications = pgTable("verifications", {
  ...record,
  identifier: text("identifier").notNull(),
  value: text("value").notNull(),
  expiresAt: timestamp("expires_at", time).notNull(),
});

/** Failed sign-ins by client and by account. They are kept here so that every copy counts them. */
export const signInAttempts = pgTable("sign_in_attempts", {
  key: text("key").primaryKey(),
  count: integer("count").notNull().default(1),
  since: timestamp("since", time).notNull().defaultNow(),
});

export const savedFilters = pgTable(
  "saved_filters",
  { ...ofUser, name: text("name").notNull(), query: text("query").notNull() },
  (filter) => [primaryKey({ columns: [filter.userId, filter.name] })],
);
