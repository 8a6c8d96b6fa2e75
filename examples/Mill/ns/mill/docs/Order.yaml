# An order as a bakery sends it. Names with @ are XML attributes.
fields:
  order:
    "@id": { is: string, pattern: "PO-[0-9]+" }
    buyer: string
    line:
      - "@sku": string
        "@qty": { is: integer, minInclusive: 1 }
