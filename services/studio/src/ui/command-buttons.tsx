import type { ReactNode } from "react";
import { Button, IconButton } from "./controls.tsx";
import type { Command } from "./menu.tsx";

export function CommandButtons({
  commands,
  hasLabels,
}: {
  commands: readonly Command[];
  hasLabels?: boolean;
}): ReactNode {
  return commands.map(({ label, run, ...look }) => {
    const shared = { ...look, disabled: !run, onClick: run ? () => run() : undefined };
    return hasLabels ? (
      <Button key={label} tone="quiet" {...shared}>
        {label}
      </Button>
    ) : (
      <IconButton key={label} label={label} {...shared} />
    );
  });
}
