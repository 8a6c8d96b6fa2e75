import { type ReactNode, useState } from "react";
import { call } from "../api/client.ts";
import { Button, FormInput } from "../ui/controls.tsx";
import { FormDialog } from "../ui/dialogs.tsx";
import { ErrorNote, useAction } from "../ui/states.tsx";

/** Closes with the HAR of what this session has visited through WebTap. */
export function WebTapDialog({ close }: { close(har?: string): void }): ReactNode {
  const [url, setUrl] = useState("");
  const starting = useAction(async () => {
    await call("webTapRecording", { clear: true });
    open(`../invoke/pub.webtap/getPage?${new URLSearchParams({ reqUrl: url.trim() })}`, "_blank", "noopener");
  });
  const start = (
    <Button disabled={!URL.canParse(url)} isBusy={starting.isBusy} onClick={() => starting.run()}>
      Start a new recording
    </Button>
  );
  return (
    <FormDialog
      title="Record with WebTap"
      submit="Use the recording"
      otherActions={start}
      onClose={close}
      onSubmit={async () => close((await call("webTapRecording", { clear: false })).har)}
    >
      <FormInput
        label="First page"
        value={url}
        placeholder="https://shop.example.com/"
        help="It opens in a new tab. Click through the site there, then come back."
        onChange={({ target }) => setUrl(target.value)}
      />
      <ErrorNote error={starting.error} />
    </FormDialog>
  );
}
