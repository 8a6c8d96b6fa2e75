import type { Written } from "@millrace/authoring/api";
import { ApiError } from "../api/client.ts";
import { refreshAll } from "../api/use-call.ts";
import { confirmed } from "../ui/dialogs.tsx";
import { toast } from "../ui/toasts.tsx";

/** A deployment that the check refuses is tried again by force, if the user wants that. */
export async function withConsent<Reply>(write: (force: boolean) => Promise<Reply>): Promise<Reply> {
  try {
    return await write(false);
  } catch (error) {
    if (!(error instanceof ApiError && error.hint?.includes("--force"))) throw error;
    if (
      await confirmed(
        "Deploy in spite of the check?",
        "Deploy anyway",
        <pre className="text-block">{error.message}</pre>,
      )
    )
      return write(true);
    throw new Error("nothing was deployed");
  }
}

export async function announce(what: string, { versions, warnings }: Written): Promise<void> {
  const deployed = versions.map(({ name, version }) => `${name} is now at version ${version}`);
  toast(
    warnings.length > 0 ? "warn" : "good",
    what,
    [...deployed, ...warnings.slice(0, 3)].join("\n") || undefined,
  );
  await refreshAll();
}
