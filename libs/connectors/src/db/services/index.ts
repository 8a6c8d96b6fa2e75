import { connectionServices } from "./connections.ts";
import { draftStatement } from "./draft.ts";
import { metadataServices } from "./metadata.ts";
import { rowServices } from "./rows.ts";
import { call, execSql } from "./statements.ts";

export const databaseServices = [
  ...connectionServices,
  execSql,
  call,
  ...rowServices,
  ...metadataServices,
  draftStatement,
];
