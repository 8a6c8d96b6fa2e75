import { configureGlobal } from "fast-check";

// A fixed seed makes every failure repeatable. Set PROPERTY_SEED to explore other inputs.
configureGlobal({ seed: Number(process.env.PROPERTY_SEED ?? 5555) });
