import { QueryClientProvider } from "@tanstack/react-query";
import { createRoot } from "react-dom/client";
import { queryClient } from "./api/use-call.ts";
import { App } from "./shell/app.tsx";
import "./styles/index.css";

createRoot(document.getElementById("studio") as HTMLElement).render(
  <QueryClientProvider client={queryClient}>
    <App />
  </QueryClientProvider>,
);
