import { Keys } from "../ui/controls.tsx";
import { ask, Dialog } from "../ui/dialogs.tsx";

const SHORTCUTS: Readonly<Record<string, readonly (readonly [does: string, keys: string])[]>> = {
  Anywhere: [
    ["Go to a node", "Mod+k"],
    ["Save", "Mod+s"],
    ["Undo", "Mod+z"],
    ["Redo", "Mod+Shift+z"],
    ["Complete, in YAML", "Ctrl+Space"],
    ["The menu of a row", "Shift+F10"],
  ],
  Steps: [
    ["Invoke, map, sequence", "i m s"],
    ["Branch, loop, repeat", "b l r"],
    ["Try, exit", "t e"],
    ["Move up or down", "Alt+ArrowUp Alt+ArrowDown"],
    ["Outdent or indent", "Alt+ArrowLeft Alt+ArrowRight"],
    ["Duplicate", "Mod+d"],
    ["Disable", "Mod+/"],
  ],
  Running: [
    ["Run", "Mod+Enter"],
    ["Breakpoint", "F9"],
    ["Continue", "F8"],
    ["Step over", "F6"],
    ["Step into", "F7"],
    ["Step out", "Shift+F7"],
  ],
  Pipeline: [
    ["Link the two selected variables", "l"],
    ["Set a value", "Enter"],
    ["Drop", "d"],
    ["Remove a link or a value", "Delete"],
  ],
};

export function showShortcuts(): void {
  void ask((close) => (
    <Dialog title="Keyboard shortcuts" size="wide" onClose={close}>
      <div className="shortcuts">
        {Object.entries(SHORTCUTS).map(([group, shortcuts]) => (
          <section key={group}>
            <h3>{group}</h3>
            {shortcuts.map(([does, keys]) => (
              <p key={does}>
                {does} <Keys keys={keys} />
              </p>
            ))}
          </section>
        ))}
      </div>
    </Dialog>
  ));
}
