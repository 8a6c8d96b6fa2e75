import { create } from "zustand";

type Panel = "pipeline" | "run" | "problems";

/** What is shown under the steps. It stays as the user goes from flow to flow. */
export const usePanel = create<{ panel: Panel }>(() => ({ panel: "pipeline" }));

export function showPanel(panel: Panel): void {
  usePanel.setState({ panel });
}
