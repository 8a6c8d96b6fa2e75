export const YAML = `# yaml-language-server: $schema=../../.schema/node.schema.json
# Totals an order.
input:
  lines:
    - qty:   integer    # whole sacks
      price: 'decimal'
output:
  total: decimal

steps:
  - map: { total: 0 }   # start somewhere

  # One pass for each line.
  - loop: lines
    steps:
      # Quantity times price.
      - invoke: pub.math:multiplyFloats # exact enough
        in: { num1: =lines/qty,
              num2: =lines/price }
        out: {amount: =value}
      - invoke: pub.math:addFloats
        out: { total: =value }
        in: { num1: =total, num2: =amount }

# Rounding is still to do.
`;

export const FLOW_XML = `<?xml version="1.0" encoding="UTF-8"?>

<FLOW VERSION="3.0" CLEANUP="true">
  <COMMENT></COMMENT>

  <!-- nodes -->

<LOOP TIMEOUT="" IN-ARRAY="/lines" MAX-THREADS="1">
  <COMMENT></COMMENT>

  <!-- checked by hand -->

<INVOKE TIMEOUT="" SERVICE="pub.math:multiplyFloats" VALIDATE-IN="$none" VALIDATE-OUT="$none">
  <COMMENT>Quantity times price.</COMMENT>
<MAP MODE="INPUT">
  <MAPTARGET>
    <Values version="2.0"><record name="xml"><value name="field_type">record</value></record></Values>
  </MAPTARGET>
  <MAPDELETE FIELD="/scratch;1;0"></MAPDELETE>
  <MAPCOPY FROM="/lines;2;0/qty;1;0" TO="/num1;1;0"></MAPCOPY>
  <MAPCOPY FROM="/lines;2;0/price;1;0" TO="/num2;1;0"></MAPCOPY>
</MAP>
</INVOKE>
<MAP MODE="STANDALONE"/>
</LOOP>
</FLOW>
`;

export const NODE_NDF = `<?xml version="1.0" encoding="UTF-8"?>

<Values version="2.0">
  <value name="svc_type">flow</value>
  <value name="svc_subtype">default</value>
  <value name="node_comment"></value>
  <value name="stateless">no</value>
  <value name="caching">no</value>
  <value name="cache_ttl">15</value>
  <number name="audit_level" type="java.lang.Integer">2</number>
</Values>
`;
