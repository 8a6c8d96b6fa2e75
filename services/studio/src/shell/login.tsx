import type { ReactNode } from "react";
import { openSession, useSession } from "../api/client.ts";
import { refreshAll } from "../api/use-call.ts";
import { Button, Labelled } from "../ui/controls.tsx";
import { ErrorNote, useAction } from "../ui/states.tsx";
import mark from "./mark.svg";

export function Login(): ReactNode {
  const earlier = useSession((session) => session.identity);
  const logIn = useAction(async (form: FormData) => {
    await openSession({ user: String(form.get("user")), password: String(form.get("password")) });
    await refreshAll();
  });
  return (
    <main className="login">
      <form
        onSubmit={(event) => {
          event.preventDefault();
          logIn.run(new FormData(event.currentTarget));
        }}
      >
        <img src={mark} alt="" width={44} height={44} />
        <h1>Millrace Studio</h1>
        <p>
          {earlier
            ? "Your session has ended. Your unsaved work is kept."
            : "Build, map, debug and operate flows."}
        </p>
        <Labelled label="User">
          <input
            name="user"
            autoComplete="username"
            defaultValue={earlier?.user}
            required
            autoFocus={!earlier}
          />
        </Labelled>
        <Labelled label="Password">
          <input
            name="password"
            type="password"
            autoComplete="current-password"
            required
            autoFocus={!!earlier}
          />
        </Labelled>
        <ErrorNote error={logIn.error} />
        <Button type="submit" tone="primary" isBusy={logIn.isBusy}>
          Log in
        </Button>
        <small>For users in the Developers or Administrators ACL.</small>
      </form>
    </main>
  );
}
