#!/usr/bin/env node
import { enableCompileCache } from "node:module";

// First, and with nothing else imported yet, so that later starts skip stripping types and compiling.
enableCompileCache();
const { main } = await import("../src/main.ts");
await main(process.argv.slice(2));
