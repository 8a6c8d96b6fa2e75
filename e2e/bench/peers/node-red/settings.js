const { hashSync } = require("bcryptjs");

module.exports = {
  uiHost: "127.0.0.1",
  uiPort: process.env.PORT,
  flowFile: "flows.json",
  httpAdminRoot: false,
  httpNodeAuth: { user: "Administrator", pass: hashSync("correct horse", 8) },
  telemetry: { enabled: false },
};
