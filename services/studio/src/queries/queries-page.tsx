import type { ReactNode } from "react";
import { goTo } from "../shell/route.ts";
import { Tabs } from "../ui/controls.tsx";
import { RecordingPage } from "./recording-page.tsx";
import { SamplePage } from "./sample-page.tsx";

export function QueriesPage({ subject = "sample" }: { subject?: string }): ReactNode {
  const tabs = (
    <Tabs
      label="Sources"
      value={subject}
      options={{ sample: "Sample", url: "URL", recording: "Recording" }}
      onChange={(source) => goTo("queries", source)}
    />
  );
  if (subject === "recording") return <RecordingPage tabs={tabs} />;
  const from = subject === "url" ? "url" : "sample";
  return <SamplePage key={from} from={from} tabs={tabs} />;
}
