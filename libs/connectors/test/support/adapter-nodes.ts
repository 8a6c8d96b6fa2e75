const item = (tag, count, ...payload) => {
  const head = Buffer.from([tag | 0x80, 0, 0, 0, 0]);
  head.writeUInt32BE(count, 1);
  return Buffer.concat([head, ...payload]);
};

/** The binary form in which adapter nodes keep their settings. */
function encode(value) {
  if (value === null) return item(0x02, 0);
  if (typeof value === "string") return item(0x04, value.length, Buffer.from(value, "utf16le").swap16());
  if (Array.isArray(value)) return item(0x0a, value.length, encode("java.lang.String"), ...value.map(encode));
  const entries = Object.entries(value).flat().map(encode);
  return item(0x05, 1, encode("com.wm.data.ISMemDataImpl"), ...entries, encode(null));
}

function nodeFile(kind, settings, more = "") {
  const encoded = Buffer.concat([item(0x0b, 4, Buffer.from([0, 0, 0, 1])), encode(settings)]).toString(
    "base64",
  );
  return `<Values version="2.0">${kind}${more}<value name="IRTNODE_PROPERTY">${encoded}</value></Values>`;
}

/** `{ name: "string", rows: [{ n: "string" }] }` as the fields of a signature. */
function fieldsXml(fields) {
  const records = Object.entries(fields).map(([name, type]) => {
    const inner = Array.isArray(type) ? type[0] : type;
    return `<record javaclass="com.wm.util.Values"><value name="field_name">${name}</value>
      <value name="field_type">${inner === "string" ? inner : "record"}</value>
      <value name="field_dim">${Number(Array.isArray(type))}</value>${inner === "string" ? "" : fieldsXml(inner)}</record>`;
  });
  return `<array name="rec_fields" type="record" depth="1">${records.join("")}</array>`;
}

/** The node.ndf of an adapter service whose records are named `in` and `out`. */
export function adapterNode(template, templateProperties, { output = {}, ...settings } = {}) {
  const signature = `<record name="svc_sig" javaclass="com.wm.util.Values">
    <record name="sig_out" javaclass="com.wm.util.Values">${fieldsXml({ out: output })}</record></record>`;
  const all = {
    adapterType: "JDBCAdapter",
    connectionName: "shop:local",
    serviceTemplateName: `com.wm.adapter.wmjdbc.services.${template}`,
    inputRecordName: "in",
    outputRecordName: "out",
    templateProperties,
    ...settings,
  };
  return nodeFile('<value name="svc_type">AdapterService</value>', all, signature);
}

export function connectionNode(transactionType) {
  const connectionProperties = { transactionType, serverName: "authors-machine.invalid", portNumber: "1433" };
  return nodeFile('<value name="node_type">ConnectionData</value>', {
    adapterTypeName: "JDBCAdapter",
    connectionProperties,
  });
}

/** Rows as the parallel arrays that templates store: `table("where.", "leftExpr operator", ["a", "="])`. */
export function table(prefix, keys, ...rows) {
  return Object.fromEntries(
    keys.split(" ").map((key, index) => [prefix + key, rows.map((row) => row[index] ?? "")]),
  );
}
