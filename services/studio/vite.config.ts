import { defineConfig } from "vite";

const server = "http://127.0.0.1:5555";

export default defineConfig(({ command }) => ({
  // Relative, so that the page also works behind a proxy that adds a prefix.
  base: command === "build" ? "./" : "/studio/",
  build: {
    outDir: "../gateway/dist/studio",
    emptyOutDir: true,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1000,
    rolldownOptions: { checks: { moduleLevelDirective: false } },
  },
  server: { proxy: { "/studio/api": server, "/admin": server } },
}));
