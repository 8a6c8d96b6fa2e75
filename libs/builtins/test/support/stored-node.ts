const item = (tag, count, ...payload) => Buffer.concat([Buffer.of(tag, count), ...payload]);

/** The binary form in which the vendor's editor stores settings. `$class` makes an object of a record. */
function encode(value) {
  if (typeof value === "string") return item(0x04, value.length, Buffer.from(value, "utf16le").swap16());
  if (typeof value === "number") return item(0x0b, 4, Buffer.from(Int32Array.of(value).buffer).swap32());
  if (Array.isArray(value)) return item(0x09, value.length, ...value.map(encode));
  const { $class, ...members } = value;
  const entries = Object.entries(members).flat().map(encode);
  const record = item(0x05, 1, encode("com.wm.data.ISMemDataImpl"), ...entries, item(0x02, 0));
  return $class ? item(0x12, 1, encode($class), record) : record;
}

/** The node.ndf of a flat file schema or dictionary. */
export function storedNode(type, settings) {
  const encoded = Buffer.concat([encode(1), encode(settings)]).toString("base64");
  return `<Values version="2.0"><value name="node_type">${type}</value><value name="IDataEncoded">${encoded}</value></Values>`;
}
