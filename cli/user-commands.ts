import type { Command } from "commander";
import { addUser, emailRule, newUser, removeUser, resetPassword } from "../lib/accounts/users";
import { validated } from "../lib/helpers/validation";
import { User } from "../lib/models/user";
import { readPassword } from "./password";
import { withDatabase, withExistingBlog } from "./with-database";

export function addUserCommands(program: Command): void {
  const user = program.command("user").description("manage the accounts that can write");
  user
    .command("add")
    .description("make an account; asks for the password, or reads it from a pipe")
    .argument("<email>")
    .option("--name <name>", "the author's name on new posts (default: the address before its @)")
    .action(async (given: string, options: { name?: string }) => {
      const email = validated(emailRule, given);
      const name = options.name ?? email.replace(/@.*/, "");
      // Checked here too, so that a refusal leaves no empty blog behind.
      const account = validated(newUser, { email, name, password: await readPassword() });
      await withDatabase(() => addUser(account));
      console.log(`Added ${email}.`);
    });
  user
    .command("reset-password")
    .description("set a new password, and sign the account out everywhere")
    .argument("<email>")
    .action(async (email: string) => {
      const password = await readPassword();
      await withExistingBlog(() => resetPassword(email, password));
      console.log(`Changed the password of ${email}.`);
    });
  user
    .command("remove")
    .description("delete an account, and keep its posts")
    .argument("<email>")
    .action(async (email: string) => {
      await withExistingBlog(() => removeUser(email));
      console.log(`Removed ${email}.`);
    });
  user
    .command("list")
    .description("print every account's address")
    .action(async () => {
      const emails = await withExistingBlog(() => User.order("email").pluck("email"));
      for (const email of emails) console.log(email);
    });
}
