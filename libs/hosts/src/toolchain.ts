export { buildClientJar } from "./java/client-jar.ts";
